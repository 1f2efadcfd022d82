import { expect, onTestFinished, test } from 'vitest';
import { pool } from '@/lib/db/client';
import { ADMIN_TOKEN } from '../../support/api-client';
import { startGateway } from '../../support/gateway';

const gateway = await startGateway();
const patch = (body) => gateway.request('PATCH', '/api/admin/options', { token: ADMIN_TOKEN, body });
const auditLog = (query) => gateway.admin('GET', `/audit-logs?${new URLSearchParams(query)}`);

test('a setting applies at once, and only a real change is audited, with its old value', async () => {
  const status = async () => (await gateway.request('GET', '/api/status')).body.data;
  expect(await status()).toMatchObject({ displayCurrency: 'USD', signUpEnabled: false });
  await patch({ displayCurrency: 'CNY', signUpEnabled: false });
  expect((await status()).displayCurrency).toBe('CNY');
  expect((await auditLog({ targetId: 'displayCurrency' })).items).toMatchObject([
    { action: 'option.update', actorName: 'admin', detail: { from: 'USD', to: 'CNY' } },
  ]);
  expect((await auditLog({ targetId: 'signUpEnabled' })).items).toEqual([]);
});

test.each([{ logRetentionDays: -1 }, { logRetentionDays: 1.5 }, { displayCurrency: 'EUR' }, { theme: 'dark' }])(
  '%j is refused by name',
  async (body) => {
    const reply = await patch(body);
    expect([reply.status, reply.body.issues[0].path]).toEqual([400, Object.keys(body)[0]]);
  },
);

test('a change whose audit entry cannot be written does not happen', async () => {
  await pool().query('ALTER TABLE audit_logs ADD CONSTRAINT broken CHECK (false) NOT VALID');
  onTestFinished(() => pool().query('ALTER TABLE audit_logs DROP CONSTRAINT broken'));
  expect((await patch({ logRetentionDays: 7 })).status).toBe(500);
  expect((await pool().query(`SELECT FROM options WHERE name = 'logRetentionDays'`)).rowCount).toBe(0);
});

test('the audit log pages newest first, and filters by target, author and time', async () => {
  for (const klingUnitPriceUsd of [1, 2, 3]) await patch({ klingUnitPriceUsd });
  const filter = { targetType: 'option', targetId: 'klingUnitPriceUsd', actorId: 1, limit: 2 };
  const first = await auditLog(filter);
  const second = await auditLog({ ...filter, cursor: first.nextCursor });
  expect([...first.items, ...second.items].map(({ detail }) => detail.to)).toEqual([3, 2, 1]);
  expect(second.nextCursor).toBeNull();
  for (const other of [{ actorId: 2 }, { targetType: 'user' }, { to: '2020-01-01' }, { from: '2999-01-01' }]) {
    expect((await auditLog({ ...filter, ...other })).items).toEqual([]);
  }
});

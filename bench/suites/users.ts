import { figure } from '@/bench/report';
import type { Stage } from '@/bench/suite';
import { timeGrowth } from '@/bench/views';
import { pool } from '@/lib/db/client';

const ENTRIES_PER_USER = 10;

// Only reads are timed, so these rows do not go through the ledger. User 1 is the admin.
const FILL_USERS = `
  WITH made AS (
    INSERT INTO users (id, username, display_name, email, password_hash, quota, used_quota, request_count)
    SELECT n, 'user-' || left(md5(n::text), 12), 'Customer ' || n, left(md5(n::text), 8) || '@example.com',
      repeat('x', 85), n * 7919 % 100003, n * 613 % 100003, n % 1000
    FROM generate_series($1::int + 1, $2::int) n RETURNING id)
  INSERT INTO api_keys (user_id, name, key_hash, hint)
  SELECT id, 'Key ' || id, md5(id::text), 'sk-abcd…' || left(md5(id::text), 4) FROM made`;

// User 2 has half of the entries, and none of the latest, which tempts the planner to walk the whole table.
const FILL_LEDGER = `
  INSERT INTO ledger_entries (kind, ref, user_id, key_id, quota_delta, used_delta, held_delta, balance_after)
  SELECT CASE WHEN n = 1 THEN 'credit' ELSE 'settle' END, 'req_' || lpad(to_hex(n), 28, '0'),
    CASE WHEN n < ($1 + $2) / 2 THEN 2 ELSE 3 + n % 900 END, 1, -1, 1, 0, 0
  FROM generate_series($1::int + 1, $2::int) n`;

const VIEWS = {
  'the first page': '/users',
  'by name, paged deep': '/users?sort=username&order=asc&cursor=2:user-f',
  'by balance': '/users?sort=quota',
  'by balance, paged deep': '/users?sort=quota&cursor=2:20000',
  'by use': '/users?sort=usedQuota',
  'by calls': '/users?sort=requestCount',
  'a search that finds nobody': '/users?q=nobody',
  'a search that finds everybody, by balance': '/users?q=example&sort=quota',
  'an empty group': '/users?group=none',
  'a key search that finds none': '/keys?q=nobody',
  'a user': '/users/2',
  'their keys': '/keys?userId=2',
  'their ledger': '/users/2/ledger',
  'their ledger, paged deep': '/users/2/ledger?cursor=100',
  'their one credit': '/users/2/ledger?show=funding',
};

/** The user and key lists as they grow, and the page of the busiest user. */
export async function users({ tollgate, quick }: Stage): Promise<void> {
  const size = quick ? 1000 : 100_000;
  console.log(`\nUsers and keys at ${figure(size)} users and ${figure(size * ENTRIES_PER_USER)} ledger entries`);
  await timeGrowth(tollgate, size, async (present, count) => {
    await pool().query(FILL_USERS, [present || 1, count]);
    await pool().query(FILL_LEDGER, [present * ENTRIES_PER_USER, count * ENTRIES_PER_USER]);
    await pool().query('VACUUM ANALYZE users, api_keys, ledger_entries');
    return VIEWS;
  });
}

import { expect, test } from 'vitest';
import { mayDial } from '@/lib/tasks/callbacks/address-guard';

// Classification only: nothing here opens a socket.

test.each(['8.8.8.8', '172.32.0.1', '2606:4700::1', '::ffff:8.8.8.8'])('%s is public', (address) => {
  expect(mayDial(address, false)).toBe(true);
});

test.each([
  '127.0.0.1',
  '127.9.9.9',
  '10.0.0.1',
  '172.16.0.1',
  '192.168.1.1',
  '100.64.0.1',
  '::1',
  'fd00::1',
  '::ffff:127.0.0.1',
  '::ffff:a00:1',
])('%s needs the operator to allow it', (address) => {
  expect([mayDial(address, false), mayDial(address, true)]).toEqual([false, true]);
});

test.each([
  '0.0.0.0',
  '169.254.1.1',
  '224.0.0.1',
  '255.255.255.255',
  '198.18.0.1',
  '::',
  'fe80::1',
  'ff02::1',
  '64:ff9b::7f00:1',
  '2002:7f00:1::',
  '::7f00:1',
  'nonsense',
])('%s is never dialled', (address) => {
  expect(mayDial(address, true)).toBe(false);
});

import { resolve } from 'node:path';
import { z } from 'zod';
import { isAddressRange } from '@/lib/http/address-range';
import { processWide } from '@/lib/process-wide';

/** Something an operator must fix before a command can run. Shown as one line, without a stack. */
export class SetupError extends Error {}

function wholeNumber(min: number, max: number) {
  const error = `must be a whole number from ${min} to ${max}`;
  return z.coerce.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

function amount(max: number) {
  const error = `must be a number above 0 and at most ${max}`;
  return z.coerce.number({ error }).positive({ error }).max(max, { error });
}

const flag = z.stringbool({ error: 'must be true or false' });
const DAY_SECONDS = 86_400;

const environmentSchema = z.object({
  PORT: wholeNumber(0, 65_535).default(3000),
  HOST: z.string().default('127.0.0.1'),
  DATA_DIR: z.string().default('./data'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, { error: 'must start with postgres:// or postgresql://' })
    .optional(),
  SECRET_KEY: z.string().optional(),
  ADMIN_PASSWORD: z.string().optional(),
  ADMIN_TOKEN: z.string().optional(),
  METRICS_TOKEN: z.string().optional(),
  TASK_POLL_SECONDS: amount(3600).default(5),
  TASK_TIMEOUT_MINUTES: amount(43_200).default(1440),
  MAX_BODY_MB: amount(400).default(32),
  BODY_TIMEOUT_SECONDS: amount(3600).default(120),
  VENDOR_CONNECT_SECONDS: amount(600).default(10),
  VENDOR_FIRST_BYTE_SECONDS: amount(DAY_SECONDS).default(900),
  VENDOR_IDLE_SECONDS: amount(DAY_SECONDS).default(900),
  KEY_RETEST_SECONDS: amount(DAY_SECONDS).default(300),
  DRAIN_SECONDS: amount(3600).default(30),
  CALLBACK_ALLOW_PRIVATE: flag.default(false),
  TRUSTED_PROXIES: z
    .string()
    .transform((list) => list.split(',').map((range) => range.trim()))
    .refine((ranges) => ranges.every(isAddressRange), { error: 'must be addresses or CIDR ranges, between commas' })
    .default([]),
  WORKERS: wholeNumber(1, 64).default(1),
  LOG_LEVEL: z
    .enum(['debug', 'info', 'warn', 'error', 'silent'], { error: 'must be debug, info, warn, error or silent' })
    .default('info'),
});

export function readSettings(environment: Record<string, string | undefined>) {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value?.trim()));
  const parsed = environmentSchema.safeParse(given);
  if (!parsed.success) {
    const problems = new Set(parsed.error.issues.map(({ path, message }) => `${String(path[0])} ${message}`));
    throw new SetupError(`Bad setting: ${[...problems].join('; ')}.`);
  }
  const env = parsed.data;
  const toMs = (seconds: number) => Math.ceil(seconds * 1000);
  return {
    port: env.PORT,
    host: env.HOST,
    dataDir: resolve(env.DATA_DIR),
    /** Empty until the start-up has opened the embedded server. */
    databaseUrl: env.DATABASE_URL ?? '',
    /** Empty until the start-up has read or generated it. */
    secretKey: env.SECRET_KEY ?? '',
    adminPassword: env.ADMIN_PASSWORD,
    adminToken: env.ADMIN_TOKEN,
    metricsToken: env.METRICS_TOKEN,
    taskPollMs: toMs(env.TASK_POLL_SECONDS),
    taskTimeoutMs: toMs(env.TASK_TIMEOUT_MINUTES * 60),
    maxBodyBytes: Math.ceil(env.MAX_BODY_MB * 1024 * 1024),
    bodyTimeoutMs: toMs(env.BODY_TIMEOUT_SECONDS),
    vendorConnectMs: toMs(env.VENDOR_CONNECT_SECONDS),
    vendorFirstByteMs: toMs(env.VENDOR_FIRST_BYTE_SECONDS),
    vendorIdleMs: toMs(env.VENDOR_IDLE_SECONDS),
    keyRetestMs: toMs(env.KEY_RETEST_SECONDS),
    drainMs: toMs(env.DRAIN_SECONDS),
    callbackAllowPrivate: env.CALLBACK_ALLOW_PRIVATE,
    trustedProxies: env.TRUSTED_PROXIES,
    workers: env.WORKERS,
    logLevel: env.LOG_LEVEL,
    demo: false,
  };
}

type Settings = ReturnType<typeof readSettings>;

const current = processWide('settings', () => readSettings(process.env));

export const settings: () => Readonly<Settings> = current;

/** For the start-up, which learns some values only as it goes. */
export function completeSettings(values: Partial<Settings>): void {
  Object.assign(current(), values);
}

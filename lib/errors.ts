const STATUS_BY_CODE = {
  invalid_request: 400,
  invalid_json: 400,
  model_not_priced: 400,
  unsupported_option: 400,
  invalid_api_key: 401,
  unauthenticated: 401,
  forbidden: 403,
  account_disabled: 403,
  model_not_allowed: 403,
  address_not_allowed: 403,
  insufficient_user_quota: 403,
  insufficient_key_quota: 403,
  budget_exceeded: 403,
  not_found: 404,
  method_not_allowed: 405,
  request_timeout: 408,
  conflict: 409,
  stale_version: 409,
  body_too_large: 413,
  unsupported_media_type: 415,
  rate_limited: 429,
  internal_error: 500,
  vendor_error: 502,
  no_channel: 503,
  database_unavailable: 503,
  vendor_timeout: 504,
} as const;

export type ErrorCode = keyof typeof STATUS_BY_CODE;

export interface FieldIssue {
  /** Dotted path of the field, such as `pricingConfig.tiers.0.input_price`. */
  path: string;
  message: string;
}

interface ApiErrorDetails {
  issues?: FieldIssue[];
  retryAfterSeconds?: number;
  cause?: unknown;
}

const BRAND = Symbol.for('tollgate.ApiError');

/** A refusal whose message is safe to show the caller. Any other error becomes a plain 500. */
export class ApiError extends Error {
  readonly [BRAND] = true;
  readonly status: number;
  readonly issues: FieldIssue[];
  readonly retryAfterSeconds: number | undefined;

  constructor(
    readonly code: ErrorCode,
    message: string,
    details: ApiErrorDetails = {},
  ) {
    super(message, { cause: details.cause });
    this.status = STATUS_BY_CODE[code];
    this.issues = details.issues ?? [];
    this.retryAfterSeconds = details.retryAfterSeconds;
  }

  // Next bundles its own copy of this class, and errors cross between the copies.
  static override [Symbol.hasInstance](value: unknown): boolean {
    return typeof value === 'object' && value !== null && BRAND in value;
  }
}

export function invalidField(path: string, message: string): ApiError {
  return new ApiError('invalid_request', `${path}: ${message}`, { issues: [{ path, message }] });
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

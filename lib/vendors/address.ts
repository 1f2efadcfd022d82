export const MODEL_CHANNEL_TYPES = ['openai', 'azure', 'anthropic', 'gemini'] as const;

interface VendorAccount {
  type: string;
  /** Without a trailing `/` or `/v1`. */
  baseUrl: string;
  /** Azure only. With none, its versionless `/openai/v1` API is used. */
  apiVersion?: string | undefined;
}

const HAS_VERSION = /^\w+:\/\/[^/]+(\/.*)?\/v\d[a-z\d]*(\/|$)/;
const ENDS_IN_VERSION = /^\w+:\/\/[^/]+(\/.*)?\/v\d[a-z\d]*$/;
const AZURE_PATHS_WITHOUT_DEPLOYMENT = /^\/(responses|models)/;

/** The URL of an endpoint such as `/chat/completions`, which is given without a version and may have a query. */
export function vendorUrl({ type, baseUrl, apiVersion }: VendorAccount, path: string, model = ''): string {
  if (type === 'azure') return azureUrl(baseUrl.replace(/\/openai$/, ''), apiVersion, path, model);
  // OpenAI-compatible vendors put the version anywhere: `/api/paas/v4`, `/v1beta/openai`.
  const versioned = (type === 'openai' ? HAS_VERSION : ENDS_IN_VERSION).test(baseUrl);
  if (versioned) return baseUrl + path;
  return `${baseUrl}/${type === 'gemini' ? 'v1beta' : 'v1'}${path}`;
}

function azureUrl(resource: string, apiVersion: string | undefined, path: string, deployment: string): string {
  if (!apiVersion) return `${resource}/openai/v1${path}`;
  const scope = AZURE_PATHS_WITHOUT_DEPLOYMENT.test(path) ? '' : `/deployments/${pathSegment(deployment)}`;
  return `${resource}/openai${scope}${path}${path.includes('?') ? '&' : '?'}api-version=${encodeURIComponent(apiVersion)}`;
}

/** Text from a client as exactly one segment of a vendor's path. */
export function pathSegment(text: string): string {
  // URL parsers resolve `.` and `..` even when they are percent-encoded once.
  return /^\.{1,2}$/.test(text) ? text.replaceAll('.', '%252E') : encodeURIComponent(text.toWellFormed());
}

export function vendorAuth(type: string, secret: string): Record<string, string> {
  switch (type) {
    case 'azure':
      return { 'api-key': secret };
    case 'anthropic':
      return { 'x-api-key': secret, 'anthropic-version': '2023-06-01' };
    case 'gemini':
      return { 'x-goog-api-key': secret };
    default:
      return { authorization: `Bearer ${secret}` };
  }
}

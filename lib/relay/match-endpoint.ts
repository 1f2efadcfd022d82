import { isStorable } from '@/lib/db/storable';
import type { Endpoint } from '@/lib/relay/endpoint';

export interface Match {
  endpoint: Endpoint;
  params: Record<string, string>;
}

function patternOf(path: string): RegExp {
  return new RegExp(`^${path.replace(/[.*+?^$()|[\]\\]/g, '\\$&').replace(/\{(\w+)\}/g, '(?<$1>.+?)')}$`);
}

function decoded(groups: Record<string, string> = {}): Record<string, string> | undefined {
  try {
    const params = Object.entries(groups).map(([name, value]) => [name, decodeURIComponent(value)] as const);
    // A model's name may hold a slash, as in `openai/gpt-4o`. An id may not.
    const isValid = params.every(
      ([name, value]) => isStorable(value) && (name === 'model' || !groups[name]?.includes('/')),
    );
    return isValid ? Object.fromEntries(params) : undefined;
  } catch {
    return undefined;
  }
}

/** Makes the function that finds a method's and path's endpoint. */
export function endpointMatcher(endpoints: readonly Endpoint[]): (method: string, path: string) => Match | undefined {
  const isFixed = ({ path }: Endpoint) => !path.includes('{');
  const fixed = new Map(endpoints.filter(isFixed).map((endpoint) => [`${endpoint.method} ${endpoint.path}`, endpoint]));
  const patterned = endpoints
    .filter((endpoint) => !isFixed(endpoint))
    .map((endpoint) => ({ endpoint, pattern: patternOf(endpoint.path) }));

  return (method, path) => {
    const endpoint = fixed.get(`${method} ${path}`);
    if (endpoint) return { endpoint, params: {} };
    for (const { endpoint, pattern } of patterned) {
      const found = endpoint.method === method ? pattern.exec(path) : null;
      const params = found && decoded(found.groups);
      if (params) return { endpoint, params };
    }
    return undefined;
  };
}

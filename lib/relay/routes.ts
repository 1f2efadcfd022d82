import { ACCOUNT_ENDPOINTS } from '@/lib/relay/account-endpoints';
import type { Endpoint } from '@/lib/relay/endpoint';
import { endpointMatcher } from '@/lib/relay/match-endpoint';
import { MODEL_ENDPOINTS } from '@/lib/relay/models/endpoints';
import { quoteEndpoint } from '@/lib/relay/quote';
import { VIDEO_ENDPOINTS } from '@/lib/relay/video/endpoints';

/** The whole client API. Both doors serve exactly this. */
export const ENDPOINTS: readonly Endpoint[] = [
  ...MODEL_ENDPOINTS,
  // The quote looks up the endpoint that it is asked about.
  quoteEndpoint((method, path) => matchEndpoint(method, path)),
  ...VIDEO_ENDPOINTS,
  ...ACCOUNT_ENDPOINTS,
];

export const matchEndpoint = endpointMatcher(ENDPOINTS);

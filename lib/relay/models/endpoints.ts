import type { Endpoint } from '@/lib/relay/endpoint';
import { chatEndpoint } from './chat';

export const MODEL_ENDPOINTS: readonly Endpoint[] = [chatEndpoint];

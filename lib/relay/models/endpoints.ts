import type { Endpoint } from '@/lib/relay/endpoint';
import { audioEndpoints } from './audio';
import { chatEndpoint } from './chat';
import { geminiEndpoints } from './gemini';
import { imageEndpoints } from './images';
import { messagesEndpoints } from './messages';
import { modelListEndpoints } from './model-list';
import { responsesEndpoints } from './responses';
import { searchEndpoints } from './search';

export const MODEL_ENDPOINTS: readonly Endpoint[] = [
  chatEndpoint,
  ...responsesEndpoints,
  ...searchEndpoints,
  ...imageEndpoints,
  ...audioEndpoints,
  ...messagesEndpoints,
  ...geminiEndpoints,
  ...modelListEndpoints,
];

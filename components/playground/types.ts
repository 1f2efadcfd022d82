import type { GET as readChoices } from '@/app/api/user/playground/route';
import type { RouteData } from '@/lib/http/route';

export type Choices = RouteData<typeof readChoices>;
export type OwnKey = Choices['keys'][number];

/** A call of the client API. The quote, the call itself and the curl line are all made from it. */
export interface ClientRequest {
  path: string;
  body: Record<string, unknown>;
}

export interface ChatMessage {
  role: 'system' | 'user' | 'assistant';
  content: string;
}

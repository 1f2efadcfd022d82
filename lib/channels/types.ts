export const CHANNEL_TYPES = ['openai', 'azure', 'anthropic', 'gemini', 'kling', 'modelverse'] as const;

export type ChannelType = (typeof CHANNEL_TYPES)[number];

export const DEFAULT_GROUP = 'default';

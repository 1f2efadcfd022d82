import { z } from 'zod';

export const CHANNEL_TYPES = ['openai', 'azure', 'anthropic', 'gemini', 'kling', 'modelverse'] as const;

export const channelTypeSchema = z.enum(CHANNEL_TYPES);

export type ChannelType = (typeof CHANNEL_TYPES)[number];

export const DEFAULT_GROUP = 'default';

export const groupsOrDefault = (groups: string[] | undefined) => (groups?.length ? groups : [DEFAULT_GROUP]);

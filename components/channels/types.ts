import type { GET as readChannel } from '@/app/api/admin/channels/[id]/route';
import type { POST as testChannel } from '@/app/api/admin/channels/[id]/test/route';
import type { GET as listChannels } from '@/app/api/admin/channels/route';
import type { RouteData } from '@/lib/http/route';

export const CHANNELS_PATH = '/api/admin/channels';

export type ChannelRow = RouteData<typeof listChannels>['items'][number];
export type ChannelDetail = RouteData<typeof readChannel>;
export type VendorKey = ChannelDetail['keys'][number];
export type ChannelTest = RouteData<typeof testChannel>;

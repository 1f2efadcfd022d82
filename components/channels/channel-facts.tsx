import { useTranslations } from 'next-intl';
import { Badge } from '@/components/ui/badge';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Time } from '@/components/ui/time';
import type { ChannelDetail } from './types';

export function ChannelFacts({ channel }: { channel: ChannelDetail }) {
  const t = useTranslations('channels.fields');
  const vendorNames = new Map(Object.entries(channel.modelMapping));
  return (
    <DescriptionList>
      <Description label={t('baseUrl')}>{channel.baseUrl}</Description>
      {channel.type === 'azure' && <Description label={t('apiVersion')}>{channel.config.apiVersion}</Description>}
      <Description label={t('models')}>
        <span className="flex flex-wrap gap-1">
          {channel.models.map((model) => (
            <Badge
              key={model}
              tone={channel.unpricedModels.includes(model) ? 'warning' : 'neutral'}
              className="h-auto min-h-5 shrink whitespace-normal"
            >
              {vendorNames.has(model) ? `${model} → ${vendorNames.get(model)}` : model}
            </Badge>
          ))}
        </span>
      </Description>
      <Description label={t('groups')}>{channel.groups.join(', ')}</Description>
      <Description label={t('priority')}>{channel.priority}</Description>
      <Description label={t('weight')}>{channel.weight}</Description>
      <Description label={t('costRatio')}>{channel.costRatio}</Description>
      <Description label={t('proxy')}>{channel.proxy}</Description>
      <Description label={t('added')}>
        <Time value={channel.createdAt} />
      </Description>
    </DescriptionList>
  );
}

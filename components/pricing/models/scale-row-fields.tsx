'use client';

import { Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { IconButton } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { Input, Select } from '@/components/ui/input';
import { TagInput } from '@/components/ui/tag-input';
import type { JsonPath } from '@/lib/pricing/text/read-json';
import { toHalfWidth } from '@/lib/pricing/text/read-number';
import { VIDEO_ACTIONS } from '@/lib/pricing/usage';
import { FIELD_GRID, MapAt, useDocument } from '../editing/document-fields';
import { useRateText } from '../rates';

const BLOCK_SECONDS = 5;

function ScaleAt({ path, label, placeholder }: { path: JsonPath; label: string; placeholder?: string }) {
  const { get, set, errorAt } = useDocument();
  return (
    <Field label={label} error={errorAt(path)}>
      {(control) => (
        <Input
          {...control}
          leading="×"
          autoComplete="off"
          placeholder={placeholder}
          value={String(get(path) ?? '')}
          onChange={({ target }) => set(path, toHalfWidth(target.value).trim() || undefined)}
        />
      )}
    </Field>
  );
}

export function ScaleRowFields({ index, onRemove }: { index: number; onRemove?: () => void }) {
  const t = useTranslations('pricing.scales');
  const text = useRateText();
  const { get, set, errorAt } = useDocument();
  const at = (field: string) => [index, field];
  const actions = [get(at('actions')) ?? []].flat().map(String);
  const per = get(at('per'));
  const block = typeof per === 'number' ? per : BLOCK_SECONDS;
  const isSora = actions.includes('create') || actions.includes('remix');
  const map = isSora ? 'sizes' : 'modes';

  return (
    <fieldset aria-label={actions.join(', ')} className="relative grid min-w-0 grid-cols-1 gap-3 rounded-lg border p-3">
      <Field
        label={t('actions')}
        error={[at('actions'), ...actions.map((_name, place) => [...at('actions'), place])].map(errorAt).find(Boolean)}
      >
        {(control) => (
          <TagInput
            {...control}
            suggestions={VIDEO_ACTIONS}
            value={actions}
            onChange={(next) => set(at('actions'), next)}
          />
        )}
      </Field>
      <div className={FIELD_GRID}>
        <Field label={t('per')} error={errorAt(at('per'))}>
          {(control) => (
            <Select
              {...control}
              options={[
                { value: 'second', label: text.unit('video') },
                { value: 'call', label: text.unit('call') },
                { value: block, label: t('block', { seconds: block }) },
              ]}
              value={typeof per === 'number' ? per : String(per)}
              onChange={(next) => set(at('per'), next)}
            />
          )}
        </Field>
        <ScaleAt path={at('scale')} label={t('scale')} placeholder="1" />
      </div>
      <MapAt path={at(map)} addLabel={t(`${map}.add`)} example={isSora ? '1920x1080' : '4k'}>
        {(path, name) => <ScaleAt path={path} label={t(`${map}.name`, { name })} />}
      </MapAt>
      {!isSora && (
        <div className={FIELD_GRID}>
          {(['sound', 'voice', 'videoInput'] as const).map((extra) => (
            <ScaleAt key={extra} path={at(extra)} label={t(extra)} placeholder={t('unset')} />
          ))}
        </div>
      )}
      {onRemove && (
        <IconButton label={t('remove')} icon={Trash2} onClick={onRemove} className="absolute top-1.5 right-2" />
      )}
    </fieldset>
  );
}

import { ArrowDown, ArrowUp, Pause, Play, Stethoscope, Trash2 } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { useState } from 'react';
import { api } from '@/components/api/client';
import { useApiMutation } from '@/components/api/hooks';
import { usePhrase } from '@/components/i18n/phrases';
import { Status } from '@/components/ui/badge';
import { ConfirmDialog } from '@/components/ui/confirm-dialog';
import { Menu, MenuItem, MenuSeparator } from '@/components/ui/menu';
import { formatDuration, Time } from '@/components/ui/time';
import { STATUS } from '@/lib/status';
import { DisableKeyDialog } from './key-dialogs';
import type { ChannelTest, VendorKey } from './types';

function KeyStatus({ status, restingUntil }: VendorKey) {
  const t = useTranslations('channels.status');
  if (status === STATUS.autoDisabled) return <Status tone="danger">{t('autoDisabled')}</Status>;
  if (status === STATUS.disabled) return <Status>{t('disabled')}</Status>;
  return restingUntil ? <Status tone="warning">{t('resting')}</Status> : <Status tone="success">{t('enabled')}</Status>;
}

interface KeyRowProps {
  path: string;
  vendorKey: VendorKey;
  test: ChannelTest['keys'][number] | undefined;
  onTest: () => void;
  /** Unset at an end of the list. */
  onUp?: () => void;
  onDown?: () => void;
}

export function KeyRow({ path, vendorKey, test, onTest, onUp, onDown }: KeyRowProps) {
  const t = useTranslations('channels');
  const common = useTranslations('common');
  const phrase = usePhrase();
  const [dialog, setDialog] = useState<'disable' | 'remove'>();
  const close = () => setDialog(undefined);
  const enable = useApiMutation(() => api.patch(path, { status: STATUS.enabled }));
  const { hint, status, disabledAt, disabledReason, restingUntil } = vendorKey;
  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-0.5 py-1.5 pr-1.5 pl-3">
      <div className="flex items-center gap-2">
        <span className="text-muted text-xs tabular-nums">#{vendorKey.id}</span>
        <code className="text-xs">{hint}</code>
        <KeyStatus {...vendorKey} />
        <span className="flex-1 text-right text-success text-xs">
          {test?.ok && t('keys.works', { duration: formatDuration(test.durationMs) })}
        </span>
        <Menu label={t('keys.actions', { hint })}>
          <MenuItem icon={Stethoscope} onSelect={onTest}>
            {t('keys.testOne')}
          </MenuItem>
          {status !== STATUS.enabled && (
            <MenuItem icon={Play} onSelect={() => enable.mutate()}>
              {t('enable')}
            </MenuItem>
          )}
          {status !== STATUS.disabled && (
            <MenuItem icon={Pause} onSelect={() => setDialog('disable')}>
              {t('disable')}
            </MenuItem>
          )}
          <MenuItem icon={ArrowUp} disabled={!onUp} onSelect={() => onUp?.()}>
            {t('keys.up')}
          </MenuItem>
          <MenuItem icon={ArrowDown} disabled={!onDown} onSelect={() => onDown?.()}>
            {t('keys.down')}
          </MenuItem>
          <MenuSeparator />
          <MenuItem icon={Trash2} danger onSelect={() => setDialog('remove')}>
            {common('remove')}
          </MenuItem>
        </Menu>
      </div>
      {disabledAt && (
        <p className="text-muted text-xs">
          <Time value={disabledAt} /> {disabledReason && `· ${phrase(disabledReason)}`}
        </p>
      )}
      {restingUntil && (
        <p className="text-muted text-xs">{t.rich('keys.restsUntil', { time: () => <Time value={restingUntil} /> })}</p>
      )}
      {test?.error && <p className="text-danger text-xs">{phrase(test.error)}</p>}
      {dialog === 'disable' && <DisableKeyDialog path={path} hint={hint} onClose={close} />}
      {dialog === 'remove' && (
        <ConfirmDialog
          danger
          title={t('keys.removeTitle', { hint })}
          description={t('keys.takenOut')}
          confirmLabel={common('remove')}
          onConfirm={() => api.delete(path)}
          onClose={close}
        />
      )}
    </li>
  );
}

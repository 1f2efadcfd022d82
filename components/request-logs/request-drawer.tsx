'use client';

import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { useApiQuery } from '@/components/api/hooks';
import { usePhrase } from '@/components/i18n/phrases';
import { ReceiptView } from '@/components/receipts/receipt-view';
import { Alert } from '@/components/ui/alert';
import { Badge } from '@/components/ui/badge';
import { Section } from '@/components/ui/card';
import { Copyable } from '@/components/ui/copy-button';
import { Description, DescriptionList } from '@/components/ui/description-list';
import { Drawer, type DrawerControls } from '@/components/ui/drawer';
import { Money } from '@/components/ui/money';
import { Loaded } from '@/components/ui/states';
import { formatDuration, Time } from '@/components/ui/time';
import { AttemptList } from './attempt-list';
import { LedgerSteps } from './ledger-steps';
import { knownOutcome, OutcomeStatus } from './outcome-status';
import type { RequestDetail, Scope } from './types';
import { UsageText } from './usage-text';

/** Says what an outcome other than success meant for the charge. */
function OutcomeNote({ request }: { request: RequestDetail }) {
  const t = useTranslations('requestLog.explanations');
  const phrase = usePhrase();
  const outcome = knownOutcome(request.outcome);
  if (!outcome || outcome === 'success') return null;
  return (
    <Alert tone={outcome === 'refunded' || outcome === 'unbilled' ? 'info' : 'warning'} title={t(outcome)}>
      {request.error && phrase(request.error)}
    </Alert>
  );
}

function Facts({ scope, request }: { scope: Scope; request: RequestDetail }) {
  const t = useTranslations('requestLog.fields');
  return (
    <DescriptionList>
      <Description label={t('id')}>
        <Copyable text={request.id} />
      </Description>
      {request.taskId && (
        <Description label={t('task')}>
          <Link
            href={`${scope === 'admin' ? '/admin/tasks' : '/videos'}?open=${request.taskId}`}
            className="link font-mono text-xs"
          >
            {request.taskId}
          </Link>
        </Description>
      )}
      {'userId' in request && (
        <Description label={t('user')}>
          <Link href={`/admin/users/${request.userId}`} className="link">
            {request.username}
          </Link>
        </Description>
      )}
      <Description label={t('key')}>{request.keyName}</Description>
      <Description label={t('group')}>{request.group}</Description>
      <Description label={t('path')}>
        <code className="text-xs">{request.path}</code> {request.streamed && <Badge>{t('streamed')}</Badge>}
      </Description>
      <Description label={t('httpStatus')}>
        {request.httpStatus || '—'}{' '}
        {request.errorCode && <code className="text-muted text-xs">{request.errorCode}</code>}
      </Description>
      <Description label={t('usage')}>
        <UsageText usage={request.usage} full />
      </Description>
      <Description label={t('duration')}>{formatDuration(request.durationMs)}</Description>
      {request.firstByteMs !== null && (
        <Description label={t('firstByte')}>{formatDuration(request.firstByteMs)}</Description>
      )}
      <Description label={t('address')}>{request.address}</Description>
      {'costQuota' in request && request.costQuota !== null && (
        <>
          <Description label={t('cost')}>
            <Money quota={request.costQuota} />
          </Description>
          <Description label={t('margin')}>
            <Money quota={request.quota - request.costQuota} />
          </Description>
        </>
      )}
    </DescriptionList>
  );
}

/** One logged request, by `rowId`: the receipt first, because that is what people come for. */
export function RequestDrawer({ scope, ...controls }: DrawerControls & { scope: Scope }) {
  const t = useTranslations('requestLog');
  const id = controls.rowId;
  const query = useApiQuery<RequestDetail>(id ? `/api/${scope}/request-logs/${encodeURIComponent(id)}` : null);
  const { data } = query;
  return (
    <Drawer
      {...controls}
      title={
        <>
          {data?.model || t('request')}
          {data && <OutcomeStatus outcome={data.outcome} />}
        </>
      }
      description={data ? <Time value={data.createdAt} /> : id}
    >
      <Loaded query={query}>
        {(request) => (
          <>
            <OutcomeNote request={request} />
            {request.receipt && (
              <Section title={t('sections.receipt')}>
                <ReceiptView receipt={request.receipt} />
              </Section>
            )}
            <Section title={t('sections.details')}>
              <Facts scope={scope} request={request} />
            </Section>
            {request.attempts.length > 0 && (
              <Section title={t('sections.attempts')}>
                <AttemptList attempts={request.attempts} />
              </Section>
            )}
            {request.entries.length > 0 && (
              <Section title={t('sections.ledger')}>
                <LedgerSteps entries={request.entries} />
              </Section>
            )}
          </>
        )}
      </Loaded>
    </Drawer>
  );
}

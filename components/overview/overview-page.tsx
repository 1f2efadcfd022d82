'use client';

import { ScrollText } from 'lucide-react';
import Link from 'next/link';
import { useLocale, useTranslations } from 'next-intl';
import { parseAsStringLiteral, useQueryState } from 'nuqs';
import { withQuery } from '@/components/api/client';
import { useErrorText } from '@/components/api/error-text';
import { ChannelFilter, ModelFilter } from '@/components/filters/channel-filters';
import { UserFilter } from '@/components/filters/user-filter';
import { BreakdownTable } from '@/components/reports/breakdown-table';
import { type OperatorReport, useReport, viewerTimeZone } from '@/components/reports/use-report';
import { Alert } from '@/components/ui/alert';
import { Button } from '@/components/ui/button';
import { Card } from '@/components/ui/card';
import { DateRangeFilter } from '@/components/ui/date-range-filter';
import { FilterBar, setFilter, useFilters } from '@/components/ui/filter-bar';
import { PageHeader } from '@/components/ui/page-header';
import { ErrorState } from '@/components/ui/states';
import { Tabs } from '@/components/ui/tabs';
import { AttentionCard } from './attention-card';
import { Checklist } from './checklist';
import { FigureCard } from './figure-card';
import { PeriodChoice, rangeOf } from './period';

const DIMENSIONS = ['model', 'user', 'channel'] as const;
const FILTER_OF = { model: 'model', user: 'userId', channel: 'channelId' } as const;
const SMALL_FIGURES = ['calls', 'errorRate', 'latency', 'openTasks'] as const;

export function OverviewPage() {
  const t = useTranslations();
  const locale = useLocale();
  const errorText = useErrorText();
  const filters = useFilters(['period', 'from', 'to', 'model', 'userId', 'channelId']);
  const [chosenBy, setBy] = useQueryState('by', parseAsStringLiteral(DIMENSIONS).withDefault('model'));
  const { model, userId, channelId } = filters.values;
  const query = { ...rangeOf(filters), model, userId, channelId };
  const {
    data: report,
    error,
    isPlaceholderData,
    refetch,
  } = useReport<OperatorReport>('/api/admin/reports/usage', query);
  // Users are ranked over all calls only.
  const dimensions = DIMENSIONS.filter((by) => by !== 'user' || !(model || userId || channelId));
  const dates = new Intl.DateTimeFormat(locale, { dateStyle: 'medium' });
  const description = report
    ? t('reports.overview.description', {
        range: dates.formatRange(new Date(report.from), Date.parse(report.to) - 1),
        timeZone: viewerTimeZone().replaceAll('_', ' '),
      })
    : '\u00a0';
  const hasFailed = !report && error;

  return (
    <>
      <PageHeader
        title={t('shell.pages.overview')}
        description={description}
        actions={
          <Button asChild icon={ScrollText}>
            <Link href={withQuery('/admin/logs', { ...query, from: report?.from, to: query.to && report?.to })}>
              {t('reports.overview.viewRequests')}
            </Link>
          </Button>
        }
      />
      <Checklist />
      <FilterBar filters={filters}>
        <PeriodChoice filters={filters} />
        <DateRangeFilter filters={filters} />
        <ModelFilter filters={filters} />
        <UserFilter filters={filters} name="userId" />
        <ChannelFilter filters={filters} />
      </FilterBar>
      {report && error && <Alert tone="warning">{t('reports.overview.stale', { reason: errorText(error) })}</Alert>}
      <div className="grid grid-cols-1 gap-4 sm:grid-cols-2 xl:grid-cols-4">
        <div className="col-span-full grid grid-cols-1 gap-4 lg:grid-cols-[1fr_20rem]">
          {hasFailed ? (
            <Card className="justify-center">
              <ErrorState error={error} onRetry={refetch} />
            </Card>
          ) : (
            <FigureCard large name="revenue" report={report} isStale={isPlaceholderData} />
          )}
          <AttentionCard />
        </div>
        {!hasFailed &&
          SMALL_FIGURES.map((name) => (
            <FigureCard key={name} name={name} report={report} isStale={isPlaceholderData} />
          ))}
      </div>
      {!hasFailed && (
        <Tabs
          label={t('reports.breakdown.title')}
          value={dimensions.includes(chosenBy) ? chosenBy : 'model'}
          onChange={setBy}
          tabs={dimensions.map((by) => ({
            value: by,
            label: t(`reports.breakdown.tabs.${by}`),
            content: (
              <BreakdownTable
                scope="admin"
                by={by}
                query={query}
                onOpen={(id) => setFilter(filters, FILTER_OF[by], id)}
              />
            ),
          }))}
        />
      )}
    </>
  );
}

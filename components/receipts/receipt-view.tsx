'use client';

import Decimal from 'decimal.js';
import { useTranslations } from 'next-intl';
import type { ReactNode } from 'react';
import { Badge } from '@/components/ui/badge';
import { useCurrency } from '@/components/ui/currency';
import { Money } from '@/components/ui/money';
import { formatAmount } from '@/components/ui/money-format';
import { CURRENCIES, type Currency, quotaToAmount } from '@/lib/pricing/money';
import { type Receipt, type ReceiptLine, UNIT_BY_ITEM } from '@/lib/pricing/receipt';

const MAX_PLACES = 10;

/** A ratio such as 5/3 can give endless digits. Those are cut, and marked as cut. */
export function amountText(amount: Decimal.Value, currency: Currency): string {
  const shown = new Decimal(amount).toDecimalPlaces(MAX_PLACES);
  return `${shown.eq(amount) ? '' : '≈ '}${formatAmount(shown, currency)}`;
}

function Row({ label, detail, children }: { label: ReactNode; detail?: ReactNode; children: ReactNode }) {
  return (
    <tr>
      <th scope="row" className="wrap-anywhere px-3 py-2 text-left">
        {label}
        {detail && <div className="font-normal text-muted text-xs tabular-nums">{detail}</div>}
      </th>
      <td className="whitespace-nowrap px-3 py-2 text-right align-top tabular-nums">{children}</td>
    </tr>
  );
}

function Line({ line, currency }: { line: ReceiptLine; currency: Currency }) {
  const t = useTranslations('receipts');
  const unit = UNIT_BY_ITEM[line.item];
  const priceCurrency = CURRENCIES.find((code) => line.multipliers?.some(({ option }) => option === code)) ?? currency;
  const price =
    line.unitPrice === null
      ? t('unpriced')
      : `${formatAmount(line.unitPrice, priceCurrency)} / ${t(`per.${unit}`, { count: line.per ?? 1 })}`;
  const multipliers = (line.multipliers ?? []).map(
    ({ name, option, value }) => `${value} (${[t(`multipliers.${name}`), option].filter(Boolean).join(' ')})`,
  );
  return (
    <Row
      label={
        <>
          {t(`items.${line.item}`)} {line.detail && <Badge>{line.detail}</Badge>}
        </>
      }
      detail={[t(`units.${unit}`, { count: line.quantity }), price, ...multipliers].join(' × ')}
    >
      {amountText(line.amount, currency)}
    </Row>
  );
}

/** Why a call cost what it did, from each line down to the quota. */
export function ReceiptView({ receipt }: { receipt: Receipt }) {
  const t = useTranslations('receipts');
  const display = useCurrency();
  const { currency, tier, ruleId, priceVersion } = receipt;
  const isRounded = !new Decimal(receipt.amount).eq(quotaToAmount(receipt.quota, currency, receipt.cnyPerUsd));
  const facts = [
    ruleId === undefined ? t('byModelPrice', { priceVersion }) : t('byRule', { ruleId, priceVersion }),
    tier && t(tier.max === 0 ? 'openTier' : 'tier', tier),
    currency === 'CNY' && t('exchangeRate', { rate: receipt.cnyPerUsd }),
    ...(receipt.notes ?? []).map((note) => t(`notes.${note}`)),
  ].filter((fact) => typeof fact === 'string');
  return (
    <div data-testid="receipt" className="grid grid-cols-1 gap-2">
      <div className="overflow-hidden rounded-lg border">
        <table aria-label={t('title')} className="w-full [&_th]:[font-weight:inherit]">
          <tbody className="divide-y">
            {receipt.lines.map((line, index) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: lines have no id, and never move
              <Line key={index} line={line} currency={currency} />
            ))}
            <Row label={t('groupRatio')}>× {receipt.groupRatio}</Row>
          </tbody>
          <tfoot className="border-t bg-subtle font-semibold">
            <Row
              label={
                <>
                  {t('total')} {receipt.usageSource === 'estimated' && <Badge tone="warning">{t('estimated')}</Badge>}
                </>
              }
              detail={t(isRounded ? 'roundsToQuota' : 'inQuota', {
                amount: amountText(receipt.amount, currency),
                quota: receipt.quota,
              })}
            >
              {currency === display.currency ? (
                <Money quota={receipt.quota} />
              ) : (
                <>
                  {amountText(receipt.amount, currency)}
                  <Money quota={receipt.quota} className="block font-normal text-muted text-xs" />
                </>
              )}
            </Row>
          </tfoot>
        </table>
      </div>
      <ul className="grid gap-0.5 text-muted text-xs">
        {facts.map((fact) => (
          <li key={fact}>{fact}</li>
        ))}
      </ul>
    </div>
  );
}

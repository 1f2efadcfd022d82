'use client';

import { Cable, KeyRound } from 'lucide-react';
import Link from 'next/link';
import { useTranslations } from 'next-intl';
import { type ReactNode, useState } from 'react';
import { useApiQuery } from '@/components/api/hooks';
import { useViewer } from '@/components/shell/viewer';
import { Button } from '@/components/ui/button';
import { Field } from '@/components/ui/field';
import { type Option, Select } from '@/components/ui/input';
import { EmptyState, Loaded } from '@/components/ui/states';
import type { Choices, OwnKey } from './types';

const linkTo = (href: string, label: string) => (
  <Button asChild>
    <Link href={href}>{label}</Link>
  </Button>
);

/** Shows its content to a viewer who has a key to call with. */
export function WithChoices({ children }: { children: (choices: Choices) => ReactNode }) {
  const t = useTranslations('playground.noKey');
  const noKey = (
    <EmptyState
      icon={KeyRound}
      title={t('title')}
      description={t('description')}
      action={linkTo('/keys', t('action'))}
    />
  );
  return (
    <Loaded query={useApiQuery<Choices>('/api/user/playground')}>
      {(choices) => (choices.keys.length > 0 ? children(choices) : noKey)}
    </Loaded>
  );
}

export function NoModels({ kind }: { kind: 'chat' | 'video' }) {
  const t = useTranslations('playground.noModels');
  const action = useViewer().isOperator && linkTo('/admin/channels', t('action'));
  return <EmptyState icon={Cable} title={t(kind)} description={t('description')} action={action} />;
}

/** The chosen key. Until one is chosen, it is the first that may use the model. */
export function useKeyChoice(keys: OwnKey[], model: string) {
  const [chosenId, onChoose] = useState<number>();
  const allowed = keys.find(({ allowedModels }) => allowedModels.length === 0 || allowedModels.includes(model));
  return { keys, chosen: keys.find(({ id }) => id === chosenId) ?? allowed ?? keys[0], onChoose };
}

interface ChoiceProps<Value extends string | number> {
  label: string;
  value: Value | undefined;
  onChange: (value: Value) => void;
  options: readonly Option<Value>[];
}

export function Choice<Value extends string | number>({ label, ...select }: ChoiceProps<Value>) {
  return <Field label={label}>{(control) => <Select {...control} {...select} />}</Field>;
}

export const asOptions = (values: string[]) => values.map((value) => ({ value, label: value }));

export function KeySelect({ keys, chosen, onChoose }: ReturnType<typeof useKeyChoice>) {
  const t = useTranslations('playground');
  const options = keys.map(({ id, name, hint }) => ({ value: id, label: `${name} (${hint})` }));
  return <Choice label={t('key')} value={chosen?.id} onChange={onChoose} options={options} />;
}

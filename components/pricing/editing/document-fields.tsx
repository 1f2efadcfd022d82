'use client';

import { Plus, X } from 'lucide-react';
import { useTranslations } from 'next-intl';
import { createContext, type ReactNode, use, useState } from 'react';
import { Button, IconButton } from '@/components/ui/button';
import { Field, type FieldProps } from '@/components/ui/field';
import { Input } from '@/components/ui/input';
import { own } from '@/lib/pricing/fields';
import type { Currency } from '@/lib/pricing/money';
import type { JsonPath } from '@/lib/pricing/text/read-json';
import { type DocumentIssue, recordOf, valueAt, withValue } from './document';
import { PriceInput, type PriceInputProps, useTextProblems } from './price-input';

interface EditedDocument {
  document: unknown;
  onChange: (document: unknown) => void;
  issues: DocumentIssue[];
  currency?: Currency;
}

export const DocumentContext = createContext<EditedDocument>({ document: undefined, onChange() {}, issues: [] });

export function useDocument() {
  const { document, onChange, issues, currency } = use(DocumentContext);
  return {
    currency,
    get: (path: JsonPath) => valueAt(document, path),
    set: (path: JsonPath, value: unknown) => onChange(withValue(document, path, value)),
    errorAt: (path: JsonPath) => issues.find((issue) => issue.path.join() === path.join())?.message,
  };
}

interface NumberAtProps
  extends Pick<FieldProps, 'label' | 'hint' | 'hideLabel'>,
    Omit<Partial<PriceInputProps>, 'children'> {
  path: JsonPath;
}

/** The price at a path of the document, or another number if `currency` is given as undefined. */
export function NumberAt({ path, label, hint, hideLabel, ...input }: NumberAtProps) {
  const { get, set, errorAt, currency } = useDocument();
  const problems = useTextProblems();
  const value = get(path);
  const error = problems.ofValue(value, { currency, ...input }) ?? errorAt(path);
  return (
    <Field label={label} hint={hint} hideLabel={hideLabel} error={error}>
      {(control) => (
        <PriceInput {...control} currency={currency} value={value} onChange={(next) => set(path, next)} {...input} />
      )}
    </Field>
  );
}

export const FIELD_GRID = 'grid grid-cols-[repeat(auto-fill,minmax(10.5rem,1fr))] gap-3';

interface MapAtProps {
  path: JsonPath;
  /** Names the box in which a new entry's name is typed. */
  addLabel: string;
  example: string;
  children: (path: JsonPath, name: string) => ReactNode;
}

/** A field for each entry of a map, with ways to add and remove entries. */
export function MapAt({ path, addLabel, example, children }: MapAtProps) {
  const t = useTranslations('common');
  const { get, set } = useDocument();
  const [newName, setNewName] = useState('');
  const map = recordOf(get(path));

  function add() {
    const name = newName.trim();
    if (name) set(path, { ...map, [name]: own(map, name) });
    setNewName('');
  }
  function remove(name: string) {
    const rest = Object.entries(map).filter(([other]) => other !== name);
    set(path, rest.length > 0 ? Object.fromEntries(rest) : undefined);
  }

  return (
    <div className={FIELD_GRID}>
      {Object.keys(map).map((name) => (
        <div key={name} className="relative">
          {children([...path, name], name)}
          <IconButton
            label={t('removeNamed', { name })}
            icon={X}
            onClick={() => remove(name)}
            className="absolute -top-0.5 right-0 h-6"
          />
        </div>
      ))}
      <Field label={addLabel} className="[&_label]:font-normal [&_label]:text-muted">
        {(control) => (
          <div className="flex gap-1">
            <Input
              {...control}
              placeholder={example}
              value={newName}
              onChange={({ target }) => setNewName(target.value)}
              onKeyDown={(event) => {
                if (event.key !== 'Enter') return;
                event.preventDefault();
                add();
              }}
            />
            <Button icon={Plus} aria-label={t('add')} disabled={!newName.trim()} onClick={add} className="px-2" />
          </div>
        )}
      </Field>
    </div>
  );
}

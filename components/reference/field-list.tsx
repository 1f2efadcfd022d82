'use client';

import { useTranslations } from 'next-intl';
import type { Schema } from './operations';
import { fieldsOf, formsOf, limitsOf, objectsOf, type SchemaField, typeText } from './schema-text';

function FieldRow({ name, schema, isRequired }: SchemaField) {
  const t = useTranslations('reference');
  const facts = [
    ...limitsOf(schema).map(({ name, limit }) => t(`limits.${name}`, { limit })),
    ...(schema.default === undefined ? [] : [t('default', { value: JSON.stringify(schema.default) })]),
  ];
  const description = schema.description ?? formsOf(schema)[0]?.description;
  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-1 px-3 py-2">
      <p className="flex flex-wrap items-baseline gap-x-2 text-xs">
        <code className="font-semibold">{name}</code>
        <code className="text-muted">{typeText(schema)}</code>
        {isRequired && <span className="font-medium text-warning">{t('required')}</span>}
        {facts.length > 0 && <span className="text-muted">{facts.join(' · ')}</span>}
      </p>
      {description && <p>{description}</p>}
      {objectsOf(schema).map((object, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the forms of a schema have no names, and never move
        <details key={index}>
          <summary className="link w-fit cursor-pointer text-xs">
            {object.title ?? t('fields', { count: fieldsOf(object).length })}
          </summary>
          <div className="mt-2">
            <FieldList schema={object} />
          </div>
        </details>
      ))}
    </li>
  );
}

export function FieldList({ schema }: { schema: Schema }) {
  const fields = formsOf(schema).flatMap(fieldsOf);
  if (fields.length === 0) return <code className="text-muted text-xs">{typeText(schema)}</code>;
  return (
    <ul className="divide-y rounded-md border">
      {[...new Map(fields.map((field) => [field.name, field])).values()].map((field) => (
        <FieldRow key={field.name} {...field} />
      ))}
    </ul>
  );
}

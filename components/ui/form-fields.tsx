'use client';

import type { ComponentProps, ReactNode } from 'react';
import { type Control, type FieldPath, type FieldValues, type RefCallBack, useController } from 'react-hook-form';
import { DateTimeInput } from './date-time-input';
import { type ControlProps, Field, type FieldProps } from './field';
import { Input, type InputProps, type Option, Select, Textarea } from './input';
import { MoneyInput, NumberInput } from './number-input';
import { TagInput } from './tag-input';
import { Checkbox, Segmented, Switch } from './toggles';

export interface Binding<Values extends FieldValues, Output>
  extends Pick<FieldProps, 'label' | 'hint' | 'hideLabel' | 'className'> {
  control: Control<Values, unknown, Output>;
  name: FieldPath<Values>;
  disabled?: boolean;
}

interface BoundControl extends ControlProps {
  name: string;
  value: unknown;
  disabled: boolean | undefined;
  onChange: (value: unknown) => void;
  onBlur: () => void;
  ref: RefCallBack;
}

/** A list's errors sit on its items, so look below the field's own path too. */
function firstMessage(error: unknown): string | undefined {
  if (Array.isArray(error)) return error.map(firstMessage).find(Boolean);
  if (typeof error !== 'object' || error === null) return undefined;
  if ('message' in error && typeof error.message === 'string') return error.message;
  return Object.values(error).map(firstMessage).find(Boolean);
}

/** Binds any control to a react-hook-form field. The fields below are this, with a control chosen. */
export function FormField<Values extends FieldValues, Output>({
  control,
  name,
  disabled,
  children,
  ...layout
}: Binding<Values, Output> & { inline?: boolean; children: (bound: BoundControl) => ReactNode }) {
  const { field, fieldState } = useController({ control, name });
  return (
    <Field name={name} error={firstMessage(fieldState.error)} {...layout}>
      {(aria) => children({ ...aria, ...field, disabled })}
    </Field>
  );
}

function split<Values extends FieldValues, Output, Rest>(props: Binding<Values, Output> & Rest) {
  const { control, name, label, hint, hideLabel, className, disabled, ...rest } = props;
  return [{ control, name, label, hint, hideLabel, className, disabled }, rest] as const;
}

type Decoration = Pick<InputProps, 'placeholder' | 'leading' | 'trailing' | 'autoFocus'>;
type TextOptions = Decoration & Pick<InputProps, 'type' | 'autoComplete' | 'inputMode' | 'list' | 'spellCheck'>;
type AreaOptions = Pick<ComponentProps<'textarea'>, 'placeholder' | 'rows' | 'autoFocus' | 'spellCheck'>;

const asText = (value: unknown) => (typeof value === 'string' || typeof value === 'number' ? String(value) : '');
const asNumber = (value: unknown) => (typeof value === 'number' ? value : null);

export function TextField<Values extends FieldValues, Output>(props: Binding<Values, Output> & TextOptions) {
  const [binding, rest] = split<Values, Output, TextOptions>(props);
  return (
    <FormField {...binding}>
      {(bound) => <Input autoComplete="off" {...rest} {...bound} value={asText(bound.value)} />}
    </FormField>
  );
}

export function TextareaField<Values extends FieldValues, Output>(props: Binding<Values, Output> & AreaOptions) {
  const [binding, rest] = split<Values, Output, AreaOptions>(props);
  return <FormField {...binding}>{(bound) => <Textarea {...rest} {...bound} value={asText(bound.value)} />}</FormField>;
}

/** An empty box is null. */
export function NumberField<Values extends FieldValues, Output>(props: Binding<Values, Output> & Decoration) {
  const [binding, rest] = split<Values, Output, Decoration>(props);
  return (
    <FormField {...binding}>{(bound) => <NumberInput {...rest} {...bound} value={asNumber(bound.value)} />}</FormField>
  );
}

/** The value is whole quota, and an empty box is null. */
export function MoneyField<Values extends FieldValues, Output>(props: Binding<Values, Output> & Decoration) {
  const [binding, rest] = split<Values, Output, Decoration>(props);
  return (
    <FormField {...binding}>{(bound) => <MoneyInput {...rest} {...bound} value={asNumber(bound.value)} />}</FormField>
  );
}

/** The value is ISO 8601, and an empty box is null. */
export function DateTimeField<Values extends FieldValues, Output>(props: Binding<Values, Output>) {
  return (
    <FormField {...props}>{(bound) => <DateTimeInput {...bound} value={asText(bound.value) || null} />}</FormField>
  );
}

interface Choices {
  options: readonly Option<string | number>[];
}

const chosen = (options: Choices['options'], value: unknown) => options.find((option) => option.value === value)?.value;

export function SelectField<Values extends FieldValues, Output>({
  options,
  placeholder,
  ...binding
}: Binding<Values, Output> & Choices & { placeholder?: string }) {
  return (
    <FormField {...binding}>
      {(bound) => (
        <Select {...bound} options={options} placeholder={placeholder} value={chosen(options, bound.value)} />
      )}
    </FormField>
  );
}

export function SegmentedField<Values extends FieldValues, Output>({
  options,
  ...binding
}: Binding<Values, Output> & Choices) {
  return (
    <FormField {...binding}>
      {({ value, onChange, disabled }) => (
        <Segmented
          label={binding.label}
          options={disabled ? options.map((option) => ({ ...option, disabled })) : options}
          value={chosen(options, value)}
          onChange={onChange}
        />
      )}
    </FormField>
  );
}

export function TagsField<Values extends FieldValues, Output>({
  suggestions,
  placeholder,
  ...binding
}: Binding<Values, Output> & { suggestions?: readonly string[]; placeholder?: string }) {
  return (
    <FormField {...binding}>
      {({ value, ...bound }) => (
        <TagInput
          {...bound}
          suggestions={suggestions}
          placeholder={placeholder}
          value={Array.isArray(value) ? value.map(asText) : []}
        />
      )}
    </FormField>
  );
}

export function SwitchField<Values extends FieldValues, Output>(props: Binding<Values, Output>) {
  return (
    <FormField inline {...props}>
      {({ value, ...bound }) => <Switch {...bound} checked={value === true} />}
    </FormField>
  );
}

export function CheckboxField<Values extends FieldValues, Output>(props: Binding<Values, Output>) {
  return (
    <FormField inline {...props}>
      {({ value, ...bound }) => <Checkbox {...bound} checked={value === true} />}
    </FormField>
  );
}

'use client';

import { Check } from 'lucide-react';
import { Checkbox as CheckboxPrimitive, RadioGroup, Switch as SwitchPrimitive } from 'radix-ui';
import type { ComponentProps } from 'react';
import { cn } from './cn';
import type { Option } from './input';

export interface ToggleProps extends Omit<ComponentProps<'button'>, 'onChange'> {
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ onChange, className, ...props }: ToggleProps) {
  return (
    <CheckboxPrimitive.Root
      onCheckedChange={(checked) => onChange(checked === true)}
      className={cn(
        'grid size-4 shrink-0 place-items-center rounded-sm border border-muted bg-surface text-white disabled:opacity-50 aria-checked:border-primary aria-checked:bg-primary',
        className,
      )}
      {...props}
    >
      <CheckboxPrimitive.Indicator>
        <Check aria-hidden className="size-3" strokeWidth={3} />
      </CheckboxPrimitive.Indicator>
    </CheckboxPrimitive.Root>
  );
}

export function Switch({ onChange, className, ...props }: ToggleProps) {
  return (
    <SwitchPrimitive.Root
      onCheckedChange={onChange}
      className={cn(
        'inline-flex h-4.5 w-8 shrink-0 items-center rounded-full bg-line-strong p-0.5 disabled:opacity-50 aria-checked:bg-primary',
        className,
      )}
      {...props}
    >
      <SwitchPrimitive.Thumb className="size-3.5 rounded-full bg-white transition-transform data-[state=checked]:translate-x-3.5" />
    </SwitchPrimitive.Root>
  );
}

interface SegmentedProps<Value extends string | number> {
  /** The group's accessible name. */
  label: string;
  value: Value | undefined;
  onChange: (value: Value) => void;
  options: readonly Option<Value>[];
  className?: string;
}

export function Segmented<Value extends string | number>(props: SegmentedProps<Value>) {
  const { label, value, onChange, options, className } = props;
  return (
    <RadioGroup.Root
      aria-label={label}
      value={String(value)}
      onValueChange={(text) => {
        const chosen = options.find((option) => String(option.value) === text);
        if (chosen) onChange(chosen.value);
      }}
      className={cn('relative inline-flex w-fit max-w-full flex-wrap gap-0.5 rounded-md bg-hover p-0.5', className)}
    >
      {options.map((option) => (
        <RadioGroup.Item
          key={option.value}
          value={String(option.value)}
          disabled={option.disabled}
          className="h-7 whitespace-nowrap rounded-sm px-2.5 font-medium text-muted hover:text-ink disabled:opacity-50 aria-checked:bg-surface aria-checked:text-ink aria-checked:shadow-control"
        >
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}

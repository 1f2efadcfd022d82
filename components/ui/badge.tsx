import type { ComponentProps } from 'react';
import { cn } from './cn';

export const TONES = {
  neutral: 'bg-hover text-muted',
  accent: 'bg-accent-soft text-accent',
  info: 'bg-info-soft text-info',
  success: 'bg-success-soft text-success',
  warning: 'bg-warning-soft text-warning',
  danger: 'bg-danger-soft text-danger',
};
export type Tone = keyof typeof TONES;

interface BadgeProps extends ComponentProps<'span'> {
  tone?: Tone;
}

export function Badge({ tone = 'neutral', className, ...props }: BadgeProps) {
  return (
    <span
      className={cn(
        'inline-flex h-5 shrink-0 items-center gap-1 whitespace-nowrap rounded-sm px-1.5 font-medium text-xs [&_svg]:size-3',
        TONES[tone],
        className,
      )}
      {...props}
    />
  );
}

/** The state of a thing. `live` is for one that is still changing. */
export function Status({ live, children, ...props }: BadgeProps & { live?: boolean }) {
  return (
    <Badge {...props}>
      <span aria-hidden className={cn('size-1.5 rounded-full bg-current', live && 'motion-safe:animate-pulse')} />
      {children}
    </Badge>
  );
}

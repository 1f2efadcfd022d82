'use client';

import { LoaderCircle, type LucideIcon } from 'lucide-react';
import { Slot } from 'radix-ui';
import type { ComponentProps } from 'react';
import { cn } from './cn';
import { Tooltip } from './tooltip';

const VARIANTS = {
  primary: 'bg-primary text-white shadow-control hover:brightness-110',
  secondary: 'border border-line-strong bg-surface text-ink shadow-control hover:bg-subtle',
  ghost: 'text-muted hover:bg-hover hover:text-ink',
  danger: 'bg-destructive text-white shadow-control hover:brightness-110',
};
const SIZES = { sm: 'h-7 px-2', md: 'h-8 px-3' };

export interface ButtonProps extends ComponentProps<'button'> {
  variant?: keyof typeof VARIANTS;
  size?: keyof typeof SIZES;
  icon?: LucideIcon;
  /** Shows a spinner and ignores clicks, but keeps the focus. */
  loading?: boolean;
  /** Styles the child, such as a link, in place of a button. */
  asChild?: boolean;
}

export function Button({
  variant = 'secondary',
  size = 'md',
  icon: Icon,
  loading,
  asChild,
  className,
  children,
  onClick,
  ...props
}: ButtonProps) {
  const Element = asChild ? Slot.Root : 'button';
  return (
    <Element
      type={asChild ? undefined : 'button'}
      aria-disabled={loading || undefined}
      onClick={loading ? (event) => event.preventDefault() : onClick}
      className={cn(
        'inline-flex shrink-0 items-center justify-center gap-1.5 whitespace-nowrap rounded-md font-medium text-sm disabled:pointer-events-none disabled:opacity-50 [&_svg]:size-3.5 [&_svg]:shrink-0',
        VARIANTS[variant],
        SIZES[size],
        className,
      )}
      {...props}
    >
      {loading ? <LoaderCircle aria-hidden className="animate-spin" /> : Icon && <Icon aria-hidden />}
      <Slot.Slottable>{children}</Slot.Slottable>
    </Element>
  );
}

export function IconButton({ label, className, ...props }: ButtonProps & { label: string; icon: LucideIcon }) {
  return (
    <Tooltip content={label} hoverOnly>
      <Button variant="ghost" size="sm" aria-label={label} className={cn('aspect-square px-0', className)} {...props} />
    </Tooltip>
  );
}

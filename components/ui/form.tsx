'use client';

import { zodResolver } from '@hookform/resolvers/zod';
import { useTranslations } from 'next-intl';
import { type ReactNode, type SubmitEvent, useId, useRef, useState } from 'react';
import {
  type DefaultValues,
  type FieldPath,
  type FieldValues,
  FormProvider,
  type UseFormReturn,
  useForm,
} from 'react-hook-form';
import type { z } from 'zod';
import { RequestError } from '@/components/api/client';
import { useErrorText } from '@/components/api/error-text';
import { useApiMutation } from '@/components/api/hooks';
import { useIssueMessages } from '@/components/i18n/issue-messages';
import { fieldIssues } from '@/lib/validate';
import { Alert } from './alert';
import { Button } from './button';
import { cn } from './cn';
import { InDialogFooter } from './dialog';

interface ApiFormOptions<Values extends FieldValues, Output, Result> {
  schema: z.ZodType<Output, Values>;
  defaultValues: DefaultValues<NoInfer<Values>>;
  submit: (values: Output) => Promise<Result>;
  /** Shown as a toast. */
  success?: string;
  onSuccess?: (result: Result, values: Output) => void;
}

export interface ApiForm<Values extends FieldValues, Output> extends UseFormReturn<Values, unknown, Output> {
  onSubmit: (event: SubmitEvent<HTMLFormElement>) => void;
  isSaving: boolean;
  /** A failure that no field on screen shows. */
  failure: Error | null;
}

/** The field on screen that shows an issue: the one at its path, or the list or map that holds it. */
function fieldShowing<Values extends FieldValues>(element: HTMLElement, issuePath: string) {
  const holdsIssue = (name: string | null): name is FieldPath<Values> =>
    name !== null && `${issuePath}.`.startsWith(`${name}.`);
  return Array.from(element.querySelectorAll('[data-field]'), (field) => field.getAttribute('data-field')).findLast(
    holdsIssue,
  );
}

/** A form checked by the server's own schema. What the server still refuses lands at its field. */
export function useApiForm<Values extends FieldValues, Output, Result>(
  options: ApiFormOptions<Values, Output, Result>,
): ApiForm<Values, Output> {
  const { schema, defaultValues, submit, success, onSuccess } = options;
  const messages = { error: useIssueMessages() };
  const form = useForm<Values, unknown, Output>({ defaultValues, resolver: zodResolver(schema, messages) });
  const mutation = useApiMutation(submit, { success, onSuccess, inlineError: true });
  const [failure, setFailure] = useState<Error | null>(null);
  // State would be too late for the second click of a double click.
  const isBusy = useRef(false);

  function show(error: Error, element: HTMLElement) {
    if (!(error instanceof RequestError) || error.issues.length === 0) return setFailure(error);
    const unplaced = error.issues.filter(({ path, message }, index) => {
      const name = fieldShowing<Values>(element, path);
      if (name) form.setError(name, { message }, { shouldFocus: index === 0 });
      return !name;
    });
    if (unplaced.length > 0) setFailure(new RequestError(error.code, error.message, unplaced));
  }

  function showUnplacedIssues(element: HTMLElement) {
    const { error } = schema.safeParse(form.getValues(), messages);
    const unplaced = error ? fieldIssues(error).filter(({ path }) => !fieldShowing(element, path)) : [];
    if (unplaced.length > 0) setFailure(new RequestError('invalid_request', '', unplaced));
  }

  async function onSubmit(event: SubmitEvent<HTMLFormElement>) {
    event.preventDefault();
    // React bubbles events out of a portal, to the form that opened this dialog.
    event.stopPropagation();
    if (isBusy.current) return;
    isBusy.current = true;
    const element = event.currentTarget;
    setFailure(null);
    await form
      .handleSubmit(
        (values) => mutation.mutateAsync(values).catch((error: Error) => show(error, element)),
        () => showUnplacedIssues(element),
      )(event)
      .finally(() => {
        isBusy.current = false;
      });
  }

  return { ...form, onSubmit, isSaving: mutation.isPending, failure };
}

interface FormProps<Values extends FieldValues, Output> {
  form: ApiForm<Values, Output>;
  /** Adds the row of buttons. Without it, the form's content brings its own submit button. */
  submitLabel?: string;
  onCancel?: () => void;
  danger?: boolean;
  className?: string;
  children: ReactNode;
}

export function Form<Values extends FieldValues, Output>(props: FormProps<Values, Output>) {
  const { form, submitLabel, onCancel, danger, className, children } = props;
  const t = useTranslations('common');
  const errorText = useErrorText();
  const id = useId();
  return (
    <FormProvider {...form}>
      {/* POST keeps a password out of the address if the form is sent before scripts have loaded. */}
      <form
        id={id}
        noValidate
        method="post"
        onSubmit={form.onSubmit}
        className={cn('grid grid-cols-1 gap-4', className)}
      >
        {children}
        <InDialogFooter>
          {form.failure && (
            <Alert tone="danger" className="col-span-full w-full">
              {errorText(form.failure)}
            </Alert>
          )}
          {submitLabel && (
            <div className="col-span-full flex justify-end gap-2 in-[form]:pt-1">
              {onCancel && <Button onClick={onCancel}>{t('cancel')}</Button>}
              <Button type="submit" form={id} variant={danger ? 'danger' : 'primary'} loading={form.isSaving}>
                {submitLabel}
              </Button>
            </div>
          )}
        </InDialogFooter>
      </form>
    </FormProvider>
  );
}

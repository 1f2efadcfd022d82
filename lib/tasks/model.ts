import { z } from 'zod';

/**
 * The one state machine. A task only moves to the right, and may skip states:
 *
 *     submitting → queued → running → succeeded | failed
 *
 * `submitting` means that the vendor's answer is not known yet; nothing has been charged.
 */
export const TASK_STATUSES = ['submitting', 'queued', 'running', 'succeeded', 'failed'] as const;
export type TaskStatus = (typeof TASK_STATUSES)[number];

export function isOpen(status: string): boolean {
  return status !== 'succeeded' && status !== 'failed';
}

/** The protocols that a channel (`provider`) or a client (`api`) speaks. */
export const TASK_PROVIDERS = ['kling', 'modelverse', 'sora'] as const;
export type TaskProvider = (typeof TASK_PROVIDERS)[number];

export const TASK_TYPES = [
  'text2video',
  'image2video',
  'omni-video',
  'multi-image2video',
  'video-extend',
  'advanced-lip-sync',
  'multi-elements',
  'motion-control',
  'advanced-custom-elements',
  'custom-voices',
  'create',
  'remix',
] as const;
export type TaskType = (typeof TASK_TYPES)[number];

const FAIL_CODES = ['vendor_failed', 'deadline', 'operator', 'outcome_unknown'] as const;
export type FailCode = (typeof FAIL_CODES)[number];

const ATTENTION_REASONS = [
  /** The vendor may have accepted the submission, and may bill for it. The user was not charged. */
  'outcome_unknown',
  /** Many polls in a row failed or gave an unknown status. Cleared by the next good one. */
  'polls_failing',
  /** The vendor ran something that the task's prices do not cover, so the earlier figure was charged. */
  'unpriced_result',
] as const;
export type AttentionReason = (typeof ATTENTION_REASONS)[number];

const TIMELINE_EVENTS = [
  'submitted',
  'outcome_unknown',
  'accepted',
  'recovered',
  'running',
  'poll_failed',
  'succeeded',
  'failed',
  'adjusted',
  'refunded',
  'callback_delivered',
  'callback_failed',
  'deleted',
] as const;

const timelineEntrySchema = z.object({
  at: z.iso.datetime(),
  event: z.enum(TIMELINE_EVENTS),
  /** The change in the charge: positive when the user pays, negative when quota goes back. */
  quota: z.number().optional(),
  detail: z.string().optional(),
});
export const timelineSchema = z.array(timelineEntrySchema);
export type TimelineEntry = z.infer<typeof timelineEntrySchema>;

export const taskParams = z.object({ id: z.string().max(100) });

export const failTaskSchema = z.strictObject({ reason: z.string().trim().min(1).max(500) });

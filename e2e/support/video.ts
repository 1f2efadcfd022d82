import { randomUUID } from 'node:crypto';
import { soraVendor } from '@/lib/sandbox/sora/vendor';
import { expect } from './test';

/** Waits until the video in this part of the page has frames and its clock runs. */
export async function expectPlaying(within) {
  const state = (video) => ({
    hasFrames: video.videoWidth > 0,
    hasPlayed: video.currentTime > 0,
    paused: video.paused,
  });
  await expect
    .poll(() => within.locator('video').evaluate(state))
    .toEqual({ hasFrames: true, hasPlayed: true, paused: false });
}

/** A customer, and a Sora vendor that serves only them and finishes at once. */
export async function soraCustomer(api, vendor) {
  const group = randomUUID();
  const sora = await vendor(soraVendor({ renderMs: 0 }));
  await api.addChannel({ type: 'openai', baseUrl: sora.url, models: ['sora-2'], groups: [group] });
  const user = await api.customer({ group, quota: 500_000_000 });

  /** Starts a video, or a remix of `source`, and gives its id. */
  async function make(prompt, source) {
    const reply = await user.post(source ? `/v1/videos/${source}/remix` : '/v1/videos', { prompt });
    expect(reply.status, reply.text).toBe(200);
    return reply.body.id;
  }
  const taskOf = async (videoId) => (await api.admin('GET', `/tasks?q=${videoId}`)).items[0];
  return { ...user, sora, make, taskOf };
}

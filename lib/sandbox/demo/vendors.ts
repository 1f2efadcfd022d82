import { db } from '@/lib/db/client';
import { anthropicSandbox } from '@/lib/sandbox/anthropic/vendor';
import { geminiSandbox } from '@/lib/sandbox/gemini/vendor';
import { klingVendor } from '@/lib/sandbox/kling/vendor';
import { modelverseVendor } from '@/lib/sandbox/modelverse/vendor';
import { openAiSandbox } from '@/lib/sandbox/openai/vendor';
import { type SandboxServer, type SandboxVendor, serveVendor } from '@/lib/sandbox/server';
import { soraVendor } from '@/lib/sandbox/sora/vendor';
import type { VideoVendorOptions } from '@/lib/sandbox/video/job';

export const videoTiming: VideoVendorOptions = {};

/** Slow enough to see a reply stream. */
const PACE = { eventDelayMs: 25 };

type Ports = Record<string, number>;

export type DemoVendors = Record<'openai' | 'anthropic' | 'gemini' | 'kling' | 'modelverse', SandboxServer>;

/** Serves each vendor on the port that it had before, if that is free. */
export async function serveDemoVendors(ports: Ports): Promise<DemoVendors> {
  const serve = (vendor: SandboxVendor, port?: number) => serveVendor(vendor, port).catch(() => serveVendor(vendor));
  return {
    openai: await serve(soraVendor(videoTiming, openAiSandbox(PACE)), ports.openai),
    anthropic: await serve(anthropicSandbox(PACE), ports.anthropic),
    gemini: await serve(geminiSandbox(PACE), ports.gemini),
    kling: await serve(klingVendor(videoTiming), ports.kling),
    modelverse: await serve(modelverseVendor(videoTiming), ports.modelverse),
  };
}

export function portsOf(vendors: DemoVendors): Ports {
  return Object.fromEntries(Object.entries(vendors).map(([name, { url }]) => [name, Number(new URL(url).port)]));
}

/** Points the channels of a vendor that lost its port at the new one. */
export async function followMovedVendors(before: Ports, vendors: DemoVendors): Promise<void> {
  for (const [name, { url }] of Object.entries(vendors)) {
    const baseUrl = `http://127.0.0.1:${before[name]}`;
    if (baseUrl !== url) await db().channel.updateMany({ where: { baseUrl }, data: { baseUrl: url } });
  }
}

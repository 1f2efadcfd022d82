import { useEffect, useRef, useState } from 'react';
import { callOnKey, chatDeltas, requestIdOf } from './call';
import type { ClientRequest } from './types';

export interface Turn {
  question: string;
  answer: string;
  reasoning: string;
  requestId: string;
  isStreaming: boolean;
  /** Why the answer ended early. */
  error?: unknown;
}

/** A conversation that lives only in this page. */
export function useConversation() {
  const [turns, setTurns] = useState<Turn[]>([]);
  const [refusal, setRefusal] = useState<unknown>();
  const running = useRef<AbortController>(undefined);
  useEffect(() => () => running.current?.abort(), []);

  /** False if no answer began, in which case the conversation is as it was. */
  async function ask(question: string, call: ClientRequest & { keyId: number }): Promise<boolean> {
    const controller = new AbortController();
    running.current = controller;
    let turn: Turn = { question, answer: '', reasoning: '', requestId: '', isStreaming: true };
    const update = (change: Partial<Turn>) => {
      turn = { ...turn, ...change };
      setTurns([...turns, turn]);
    };
    setRefusal(undefined);
    update({});
    try {
      const response = await callOnKey(call, { signal: controller.signal });
      update({ requestId: requestIdOf(response) });
      for await (const { text, reasoning } of chatDeltas(response)) {
        update({ answer: turn.answer + text, reasoning: turn.reasoning + reasoning });
      }
      update({ isStreaming: false });
    } catch (thrown) {
      const error = controller.signal.aborted ? undefined : thrown;
      if (turn.requestId) update({ isStreaming: false, error });
      else {
        setTurns(turns);
        setRefusal(error);
      }
    }
    return turn.requestId !== '';
  }

  return {
    turns,
    refusal,
    isBusy: turns.at(-1)?.isStreaming ?? false,
    ask,
    stop: () => running.current?.abort(),
    clear: () => setTurns([]),
  };
}

/** Runs `work` on request. One run is under way and at most one waits, however often it is asked for. */
export function coalesced(work: () => Promise<unknown>, onFailure: (err: unknown) => void): () => void {
  let last = Promise.resolve<unknown>(undefined);
  let isOneWaiting = false;
  return () => {
    if (isOneWaiting) return;
    isOneWaiting = true;
    last = last.then(() => {
      isOneWaiting = false;
      return work().catch(onFailure);
    });
  };
}

import {
  type ConnectionOptions,
  type IQueueBackend,
  type Job,
  type JobProgress,
  type RedisQueueBackend,
  Worker,
} from 'bullmq';

/** After a failure BullMQ would wait an hour for a notification from Postgres before it looked again. */
export const LONGEST_BLOCK_SECONDS = 5;
const REST_AFTER_FAILURE_MS = 1000;

/** BullMQ rests only after a refused or closed connection. After any other failure it asks again at once. */
export class PacedWorker<
  Store extends IQueueBackend = RedisQueueBackend,
  Connection = ConnectionOptions,
> extends Worker<unknown, unknown, string, Store, JobProgress, Connection> {
  override get maximumBlockTimeout(): number {
    return LONGEST_BLOCK_SECONDS;
  }

  /** Every rest that BullMQ takes after a failure, whether of a tenth of a second or of fifteen. */
  override delay(): Promise<void> {
    return super.delay(REST_AFTER_FAILURE_MS);
  }

  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      return await super.moveToActive(token, name);
    } catch (error) {
      if (!this.closing) await this.delay();
      throw error;
    }
  }
}

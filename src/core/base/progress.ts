/** Called now and then during long work, with a few words on how far it is. It cancels the work by throwing. */
export type Checkpoint = (stage: string) => Promise<void> | void;

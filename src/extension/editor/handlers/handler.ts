import type { Replies } from '../../../shared/protocol';
import type { Requests, RequestType } from '../../../shared/requests';
import type { Tab } from '../tab';

type Result<K> = K extends keyof Replies ? Promise<Replies[K]> : unknown;

/** What a handler throws is shown to the user. */
export type Handlers = { [K in RequestType]: (tab: Tab, body: Requests[K]) => Result<K> };

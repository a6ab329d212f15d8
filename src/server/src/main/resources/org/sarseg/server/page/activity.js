/** @file Shows the progress of the one task under way, and lets it be cancelled. */
import { byId, say } from './dom.js';
/** @import { Watch } from './runs.js' */

/**
 * Does a task. A failure shows at the given place.
 * @param {string} problemId @param {(watch: Watch) => Promise<void>} task
 */
export async function perform(problemId, task) {
  if (!byId('activity').hidden) {
    say(problemId, 'Another task is under way. Wait for it, or cancel it.');
    return;
  }
  const controller = new AbortController();
  byId('cancel').onclick = () => {
    controller.abort();
    byId('stage').textContent = 'Cancelling';
  };
  /** @type {Watch['onProgress']} */
  const onProgress = (percent, stage) => {
    if (controller.signal.aborted) return;
    if (byId('stage').textContent !== stage) byId('stage').textContent = stage;
    byId('percent').textContent = `${Math.round(percent)} %`;
    byId('progress', HTMLProgressElement).value = percent;
  };
  say(problemId);
  onProgress(0, 'Starting');
  swap('run', 'activity', 'cancel');
  try {
    await task({ onProgress, signal: controller.signal });
  } catch (failure) {
    say(problemId, controller.signal.aborted ? '' : failure);
  } finally {
    swap('activity', 'run', 'run');
  }
}

/** Hides one element and shows another, without losing the keyboard's place. @param {string} from @param {string} to @param {string} focused */
function swap(from, to, focused) {
  const hadFocus = byId(from).contains(document.activeElement);
  byId(from).hidden = true;
  byId(to).hidden = false;
  if (hadFocus) byId(focused).focus({ preventScroll: true });
}

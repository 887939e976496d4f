import { setWarningHandler } from 'qd3d';

/** Returns the messages of the warnings that a function posts. */
export function warningsOf(work) {
  const messages = [];
  const previous = setWarningHandler(({ message }) => messages.push(message));
  try {
    work();
  } finally {
    setWarningHandler(previous);
  }
  return messages;
}

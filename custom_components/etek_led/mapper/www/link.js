// The page's link to Home Assistant. Each step is one subscription, and the LEDs show
// that step for as long as it lasts.

const KEEP_ALIVE_MS = 5000;

export class Link {
  #connection;
  #onEvent;
  #current = null; // the newest subscription; events of older ones are ignored
  #timer;

  constructor(connection, onEvent) {
    this.#connection = connection;
    this.#onEvent = onEvent;
    connection.addEventListener("disconnected", this.#disconnected);
    this.#timer = setInterval(() => {
      if (!this.#current) return;
      connection.sendMessagePromise({ type: "etek_led/mapper/keep_alive" }).catch(() => {});
    }, KEEP_ALIVE_MS);
  }

  // Ask for the step that follows the answers in `soFar`.
  show(soFar) {
    const previous = this.#current;
    const current = (this.#current = {});
    const tell = (event) => current === this.#current && this.#onEvent(event);
    current.started = this.#connection
      .subscribeMessage(tell, { type: "etek_led/mapper/step", ...soFar }, { resubscribe: false })
      .catch((error) => void tell(endedBy(error)));
    // The old step ends after the new one starts, so the lights do not flash in between.
    current.started.then(() => end(previous));
  }

  save(soFar, name, plan) {
    return this.#connection.sendMessagePromise({ type: "etek_led/mapper/save", ...soFar, name, plan });
  }

  // Give the LEDs back to their lights.
  stop() {
    end(this.#current);
    this.#current = null;
  }

  close() {
    this.stop();
    clearInterval(this.#timer);
    this.#connection.removeEventListener("disconnected", this.#disconnected);
  }

  // The server has dropped the subscription, so there is nothing to unsubscribe from.
  #disconnected = () => {
    if (!this.#current) return;
    this.#current = null;
    this.#onEvent({ ended: "disconnected" });
  };
}

// The event for a command that failed. Only Home Assistant's own errors have a name as code.
export function endedBy(error) {
  const ended = typeof error?.code === "string" ? error.code : "disconnected";
  return { ended, placeholders: error?.translation_placeholders };
}

function end(subscription) {
  subscription?.started.then((unsubscribe) => unsubscribe?.()).catch(() => {});
}

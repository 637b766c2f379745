// One subscription to a feed. It tries again until it is accepted, or refused for good.
const RETRY_MS = 3000;

// Returns a function that ends it.
export function subscribe(connection, command, onChanges, onRefusal) {
  let active = true;
  let retry;
  let accepted;
  const start = () => {
    accepted = connection
      // After a restart the command may not exist yet, so retrying is left to us.
      .subscribeMessage((changes) => active && onChanges(changes), command, { resubscribe: false })
      .catch(({ code }) => {
        if (!active) return;
        const final = ["not_found", "unauthorized", "too_many_lights"].includes(code);
        const problem = final || code === "too_many_subscriptions" ? code : "unavailable";
        onRefusal(problem);
        if (!final) retry = setTimeout(start, RETRY_MS);
      });
  };
  start();
  return (isConnected) => {
    active = false;
    clearTimeout(retry);
    // A lost connection has ended it already.
    if (isConnected) accepted.then((end) => end?.()).catch(() => {});
  };
}

// The bodies of exceptions, which Nest serializes past every interceptor.
import { withoutWriteOnly } from "../write-only.js";

/** Where an exception has what Nest sends of it: that of HTTP, and those of microservices and sockets. */
const BODIES = { getResponse: "response", getError: "error" };

/** Changes the exception itself, since filters tell exceptions by their classes. */
export function withSafeBody(error: unknown): unknown {
  const exception = Object(error);
  for (const [getter, key] of Object.entries(BODIES))
    if (typeof exception[getter] === "function" && key in exception)
      Reflect.set(exception, key, withoutWriteOnly(exception[key]));
  return error;
}

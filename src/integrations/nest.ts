// A pipe and an interceptor for NestJS, in the places of ValidationPipe and ClassSerializerInterceptor.
export { EncodeInterceptor } from "./nest/interceptor.js";
export type { NestOptions } from "./nest/options.js";
export { DecodePipe } from "./nest/pipe.js";
export { swaggerDocument } from "./nest/swagger.js";

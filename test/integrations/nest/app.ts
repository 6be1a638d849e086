// An application as Nest compiles it: with legacy decorators and the compiler's metadata.
import "reflect-metadata";
import { Readable } from "node:stream";
import {
  Body,
  type CallHandler,
  ConflictException,
  Controller,
  Get,
  type INestApplication,
  Module,
  Param,
  Post,
  Query,
  StreamableFile,
  UseInterceptors,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
import { map } from "rxjs";
import { field, model, t } from "typetape";
import { DecodePipe, EncodeInterceptor } from "typetape/nest";

@model()
class User {
  @field(t.bigint) id!: bigint;
  @field(t.check(t.string, { minLength: 1 }), { name: "full_name" }) name!: string;
  @field(t.string, { writeOnly: true }) password = "secret";
}

@model()
class Search {
  @field(t.int) page = 1;
  @field(t.boolean) all = false;
}

class Envelope {
  constructor(readonly data: unknown) {}
}

@Controller()
class Users {
  @Post("one")
  one(@Body() user: User): unknown {
    return new Envelope({ isUser: user instanceof User, users: [user], at: new Date(0) });
  }

  @Post("many")
  @UseInterceptors(new EncodeInterceptor({ type: t.map(t.string, User) }))
  many(@Body(new DecodePipe({ type: t.array(User) })) users: User[]): Map<string, User> {
    return new Map(users.map((user) => [user.name, user]));
  }

  @Get("search/:id")
  search(@Param("id") id: number, @Query() search: Search, @Query("since") since?: Date): unknown {
    return { id, search, year: since?.getUTCFullYear() };
  }
}

const ada = (): User => Object.assign(new User(), { id: 1n, name: "Ada" });

const RESULTS: Record<string, () => unknown> = {
  async *generator() {
    yield ada();
  },
  objects: () => Readable.from([ada()]),
  web: () =>
    new ReadableStream({
      start(controller) {
        controller.enqueue(ada());
        controller.close();
      },
    }),
  readable: () => Readable.from(["by", "tes"], { objectMode: false }),
  chunks: () => Readable.from(["by", Buffer.from("tes")]),
  file: () => new StreamableFile(Buffer.from("bytes")),
  response: () => new Response("bytes"),
  list: () => [ada()],
  nothing: () => undefined,
  exception() {
    throw new ConflictException({ taken: Object.assign(ada(), { id: 1 }) });
  },
};

@Controller("results")
class Results {
  @Get("untyped/:kind")
  untyped(@Param("kind") kind: string): unknown {
    return RESULTS[kind]();
  }

  @Get("wrapped/:kind")
  @UseInterceptors({
    intercept: (_: unknown, next: CallHandler) => next.handle().pipe(map((data) => ({ data }))),
  })
  wrapped(@Param("kind") kind: string): unknown {
    return RESULTS[kind]();
  }

  @Get("typed/:kind")
  @UseInterceptors(new EncodeInterceptor({ type: User }))
  typed(@Param("kind") kind: string): unknown {
    return RESULTS[kind]();
  }
}

/** As `PartialType` does, this makes a class that does not extend the given one. */
function partial<T>(_type: new () => T): new () => Partial<T> {
  return class {} as new () => Partial<T>;
}

class Update extends partial(User) {}

/** These do not use their parameters, so only the pipe can refuse them. */
@Controller("bodies")
class Bodies {
  @Post("defaults") defaults(@Body() search: Search): Search {
    return search;
  }
  @Post("partial") partial(@Body() _update: Update): void {}
  @Post("array") array(@Body() _users: User[]): void {}
  @Post("union") union(@Body() _either: User | Search): void {}
}

@Module({ controllers: [Users, Results, Bodies] })
class App {}

export async function start(unchecked?: "error"): Promise<INestApplication> {
  const app = await NestFactory.create(App, { logger: false });
  app
    .useGlobalPipes(new DecodePipe({ maxErrors: 10, unchecked }))
    .useGlobalInterceptors(new EncodeInterceptor());
  await app.listen(0, "127.0.0.1");
  return app;
}

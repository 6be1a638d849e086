// An application as Nest compiles it: with legacy decorators and the compiler's metadata.
import "reflect-metadata";
import {
  Body,
  Controller,
  Get,
  type INestApplication,
  Module,
  Param,
  Post,
  Query,
  UseInterceptors,
} from "@nestjs/common";
import { NestFactory } from "@nestjs/core";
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

@Module({ controllers: [Users] })
class App {}

export async function start(): Promise<INestApplication> {
  const app = await NestFactory.create(App, { logger: false });
  app
    .useGlobalPipes(new DecodePipe({ maxErrors: 10 }))
    .useGlobalInterceptors(new EncodeInterceptor());
  await app.listen(0, "127.0.0.1");
  return app;
}

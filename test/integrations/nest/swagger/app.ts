// An application with an OpenAPI document, and no decorator of @nestjs/swagger on its described classes.
import "reflect-metadata";
import {
  Body,
  Controller,
  Get,
  type INestApplication,
  Module,
  Param,
  Patch,
  Post,
  Query,
  UseInterceptors,
} from "@nestjs/common";
import { APP_PIPE, NestFactory } from "@nestjs/core";
import { ApiOkResponse, ApiProperty, ApiQuery } from "@nestjs/swagger";
import { field, model, t } from "typetape";
import { DecodePipe, EncodeInterceptor } from "typetape/nest";

@model()
class Address {
  @field(t.string) cityName!: string;
}

@model({ description: "A new user" })
class Create {
  @field(t.check(t.string, { minLength: 1 })) fullName!: string;
  @field(t.enum(["guest", "admin"])) role: "guest" | "admin" = "guest";
  @field(t.nullable(Address)) address!: Address | null;
}

class Update extends t.partial(Create) {}

@model()
class User extends Create {
  @field(t.bigint, { readOnly: true }) id = 1n;
}

@model()
class Search {
  @field(t.oneOrMany(t.string), { description: "Any of these" }) tag: string[] = [];
  @field(t.int) pageSize = 20;
  @field(t.optional(t.string)) sort?: string;
}

@model()
export class Extra {
  @field(t.day) firstDay!: Date;
}

class Envelope {
  @ApiProperty({ type: [User] }) users!: User[];
}

@Controller("users")
class Users {
  @Post() create(@Body() create: Create): User {
    return Object.assign(new User(), create);
  }

  @Patch(":id") update(@Param("id") _id: number, @Body() update: Update): unknown {
    return { isUpdate: update instanceof Update, keys: Object.keys(update) };
  }

  @Get()
  @ApiQuery({ name: "sort", description: "By hand" })
  @ApiOkResponse({ type: Envelope })
  search(@Query() search: Search): unknown {
    return search;
  }

  @Post("many")
  @UseInterceptors(new EncodeInterceptor({ type: t.array(User), naming: "snake_case" }))
  async many(
    @Body(new DecodePipe({ type: t.array(User), naming: "snake_case" })) users: User[],
    @Query("day", new DecodePipe({ type: t.oneOrMany(t.day) })) _days: Date[],
  ): Promise<User[]> {
    return users;
  }

  @Get("all")
  @ApiOkResponse({ type: [User] })
  async all(): Promise<User[]> {
    return [];
  }
}

@Module({
  controllers: [Users],
  providers: [{ provide: APP_PIPE, useValue: new DecodePipe({ naming: "snake_case" }) }],
})
class App {}

export async function start(): Promise<INestApplication> {
  const app = await NestFactory.create(App, { logger: false });
  app.useGlobalInterceptors(new EncodeInterceptor({ naming: "snake_case" }));
  await app.listen(0, "127.0.0.1");
  return app;
}

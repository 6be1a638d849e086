// Lets `@inline` in a function's doc comment stand for AssemblyScript's decorator. A decorator on a
// function is not TypeScript, and would shut the linter and the formatter out of `assembly`.
import { Node, NodeKind } from "assemblyscript";
import { Transform } from "assemblyscript/transform";

export default class InlineFromComment extends Transform {
  afterParse(parser) {
    for (const source of parser.sources.filter((each) => !each.isLibrary)) {
      let previousEnd = 0;
      for (const statement of source.statements) {
        const { range } = statement;
        const comment = source.text.slice(previousEnd, range.start);
        if (statement.kind === NodeKind.FunctionDeclaration && comment.includes("@inline")) {
          const name = Node.createIdentifierExpression("inline", range);
          statement.decorators = [Node.createDecorator(name, null, range)];
        }
        previousEnd = range.end;
      }
    }
  }
}

"""Rewrites Rust so that it holds all its mutants at once, each behind a switch.

`a < b` becomes `(if on(7) { a <= b } else { a < b })`. Only the bodies of functions are changed.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import tree_sitter_rust
from tree_sitter import Language, Node, Parser

ON = "matcert_certificates::switch::on"
OPERATORS = {
    "<": "<=", "<=": "<", ">": ">=", ">=": ">", "==": "!=", "!=": "==",
    "+": "-", "-": "+", "*": "+", "/": "*", "%": "/",
    "&": "|", "|": "&", "^": "|", "<<": ">>", ">>": "<<",
    "+=": "-=", "-=": "+=", "/=": "%=", "&=": "|=", "|=": "&=", "^=": "|=",
}  # fmt: skip
METHODS = {"all": "any", "any": "all", "min": "max", "max": "min", "and": "or", "minus": "and"}
RETURNS = {"bool": ["true", "false"], "Result<bool>": ["Ok(true)", "Ok(false)"], "Result<()>": ["Ok(())"]}
DELETED = {"call_expression", "try_expression", "assignment_expression", "compound_assignment_expr", "for_expression"}
# The parser does not look inside a macro, so these two are shown to it as functions.
CHECKS = ("require_", "limit_")


@dataclass(frozen=True)
class Mutant:
    """One change. Its name stays the same when other functions are edited."""

    number: int
    name: str
    line: int


def text(node: Node | None) -> str:
    return node.text.decode() if node and node.text else ""


def field_of(node: Node) -> str | None:
    """The part that a node plays in its parent."""
    parent = node.parent
    return parent.field_name_for_child(parent.children.index(node)) if parent else None


def is_fixed(node: Node) -> bool:
    """Whether the compiler needs the value, or it is only part of a message."""
    parent = node.parent
    is_message = (
        parent is not None
        and parent.type == "arguments"
        and text(parent.prev_sibling) in CHECKS
        and node != parent.named_children[0]
    )
    is_pattern = parent is not None and parent.type == "match_pattern" and field_of(node) != "condition"
    is_part = field_of(node) in ("length", "field", "type") or (field_of(node) == "pattern" and node.type != "match_pattern")
    return is_message or is_pattern or is_part or node.type in ("const_item", "macro_invocation", "type_arguments")


def forced_values(node: Node) -> Iterator[str]:
    """The constants to put in place of a condition."""
    parent = node.parent
    if not parent or not node.is_named or node.type in ("let_chain", "let_condition", "line_comment"):
        return
    operator = text(parent.child_by_field_name("operator")) if parent.type == "binary_expression" else ""
    is_check = parent.type == "arguments" and text(parent.prev_sibling) in CHECKS
    if field_of(node) == "condition" and parent.type != "while_expression":
        yield from ("true", "false")
    elif is_check or operator == "&&" or parent.type == "let_chain":
        yield "true"
    elif operator == "||":
        yield "false"


def replacements(node: Node) -> Iterator[str]:
    """The expressions to put in place of this one."""
    yield from forced_values(node)
    field = node.child_by_field_name
    if node.type in ("binary_expression", "compound_assignment_expr"):
        if other := OPERATORS.get(text(field("operator"))):
            left = text(field("left")) if node.type == "compound_assignment_expr" else f"({text(field('left'))})"
            yield f"{left} {other} ({text(field('right'))})"
    elif node.type == "unary_expression" and text(node).startswith("!"):
        yield text(node)[1:]
    elif node.type == "integer_literal":
        yield f"{text(node)} + 1"
    elif node.type == "boolean_literal":
        yield f"!{text(node)}"
    elif node.type == "call_expression" and (method := field("function")) and method.type == "field_expression":
        if other := METHODS.get(text(method.child_by_field_name("field"))):
            yield f"{text(method.child_by_field_name('value'))}.{other}{text(field('arguments'))}"


class Rewriter:
    """Numbers the mutants of several files, and leaves out those that are known not to compile."""

    def __init__(self, left_out: set[str]) -> None:
        self.left_out = left_out
        self.mutants: list[Mutant] = []
        self.seen: Counter[str] = Counter()

    def file(self, path: str, source: str) -> str:
        as_calls = re.sub(r"\b(require|limit)!\(", r"\1_(", source).encode()
        root = Parser(Language(tree_sitter_rust.language())).parse(as_calls).root_node
        if root.has_error:
            raise SystemExit(f"{path} cannot be parsed")
        return re.sub(r"\b(require|limit)_\(", r"\1!(", self.rewrite(root, path, None))

    def branch(self, node: Node, place: str, change: str, code: str) -> str:
        """The start of an `if` that runs this code for a new mutant. Comments mark its extent."""
        name = " ".join(f"{place}: {change}".split())
        self.seen[name] += 1
        name += f" #{self.seen[name]}"
        if name in self.left_out:
            return ""
        number = len(self.mutants)
        self.mutants.append(Mutant(number, name, node.start_point[0] + 1))
        return f"/*<{number}*/ if {ON}({number}) {{ {code} }} /*>*/ else "

    def rewrite(self, node: Node, path: str, function: Node | None) -> str:
        if function and is_fixed(node):
            return text(node)
        if node.type == "function_item":
            function = node
        source, code, end = node.text or b"", "", 0
        for child in node.children:
            code += source[end : child.start_byte - node.start_byte].decode() + self.rewrite(child, path, function)
            end = child.end_byte - node.start_byte
        code += source[end:].decode()
        if not function:
            return code

        place = f"{path} {text(function.child_by_field_name('name'))}"
        if node == function.child_by_field_name("body"):
            values = RETURNS.get(text(function.child_by_field_name("return_type")), [])
            branches = "".join(self.branch(node, place, f"return {value}", value) for value in values)
            return f"{{ {branches}{code} }}" if branches else code
        if node.type == "expression_statement" and self.can_delete(node, function):
            return self.branch(node, place, f"delete {text(node).splitlines()[0]}", "") + f"{{ {code} }}"
        branches = "".join(self.branch(node, place, f"{text(node)} => {new}", new) for new in replacements(node))
        return f"({branches}{{ {code} }})" if branches else code

    @staticmethod
    def can_delete(statement: Node, function: Node) -> bool:
        """A check has a mutant of its own, and a variable must get its first value."""
        is_first_value = f"let {text(statement).split()[0]};" in text(function)
        return statement.children[0].type in DELETED and not text(statement).startswith(CHECKS) and not is_first_value


def blamed(code: bytes, start: int, end: int) -> list[int]:
    """The mutants whose code overlaps the bytes at which the compiler reports an error."""
    extents = re.finditer(rb"/\*<(\d+)\*/.*?/\*>\*/", code, re.DOTALL)
    return [int(extent[1]) for extent in extents if extent.start() < end and start < extent.end()]

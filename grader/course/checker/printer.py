"""Makes the typed tree of sexp.md. You need not change this file."""

from __future__ import annotations

import protocol
from protocol import Node, Sexp


class Printer:
    def __init__(self, types: dict[Node, str]) -> None:
        self.types = types

    def program(self, program: Node) -> Sexp:
        tree: list[Sexp] = ["program"]
        for segment in program["segments"]:
            body = self.block(segment["body"])
            if segment["heading"] is None:
                tree += body
            else:
                tree.append(self.heading(segment["heading"]) + body)
        if program["entry"] is not None:
            tree.append(["START", program["entry"]["name"]])
        return tree

    def heading(self, heading: Node) -> list[Sexp]:
        words: list[Sexp] = ["REC"] if heading["recursive"] else []
        words += ["PROC"] if heading.kind == "proc" else [heading["type"], "FUNC"]
        parameters: list[Sexp] = ["parameters"]
        for parameter in heading["parameters"]:
            passing = ["REF"] if parameter["by_reference"] else []
            parameters.append([*passing, parameter["type"], parameter["name"]])
        return [*words, heading["name"], parameters]

    def block(self, statements: list[Node]) -> list[Sexp]:
        return [self.statement(statement) for statement in statements]

    def statement(self, node: Node) -> Sexp:
        otherwise: list[Sexp] = []
        if node.kind in ("if", "case") and node["else"] is not None:
            otherwise = [["ELSE", *self.block(node["else"])]]
        if node.kind == "declaration":
            return ["declare", node["type"], *map(self.declarator, node["declarators"])]
        if node.kind == "assign":
            return [":=", self.typed(node["target"]), self.typed(node["value"])]
        if node.kind == "if":
            then: Sexp = ["THEN", *self.block(node["then"])]
            return ["IF", self.typed(node["condition"]), then, *otherwise]
        if node.kind == "while":
            return ["WHILE", self.typed(node["condition"]), ["DO", *self.block(node["body"])]]
        if node.kind == "case":
            return ["CASE", self.typed(node["selector"]), *map(self.arm, node["arms"]), *otherwise]
        if node.kind == "call":
            arguments = node["callee"].fields.get("arguments", [])
            return ["CALL", node["callee"]["name"], *map(self.typed, arguments)]
        if node.kind == "return" and node["value"] is not None:
            return ["RETURN", self.typed(node["value"])]
        operands = node.fields.get("targets", node.fields.get("values", []))
        return [node.kind.upper(), *map(self.typed, operands)]

    def arm(self, arm: Node) -> Sexp:
        return ["arm", self.constant(arm["label"]), *self.block(arm["body"])]

    def declarator(self, node: Node) -> Sexp:
        tree: list[Sexp] = [node["name"]]
        for field in ("length", "size"):
            if node[field] is not None:
                tree.append([field, self.constant(node[field])])
        if node["values"]:
            tree.append(["values", *map(self.constant, node["values"])])
        return tree

    def constant(self, node: Node) -> Sexp:
        if node.kind == "unary":
            return ["-", self.constant(node["operand"])]
        if node.kind == "char":
            return ["char", protocol.quoted(node["value"])]
        if node.kind == "string":
            return protocol.quoted(node["value"])
        return "Φ" if node.kind == "imaginative" else str(node["value"])

    def typed(self, node: Node) -> Sexp:
        if node.kind == "paren":
            return self.typed(node["operand"])
        return [self.types.get(node, "unknown"), self.expression(node)]

    def expression(self, node: Node) -> Sexp:
        if node.kind == "name":
            return str(node["name"])
        if node.kind == "apply":
            return ["apply", node["name"], *map(self.typed, node["arguments"])]
        if node.kind == "part":
            operands = [node["base"], node["first"], node["length"]]
            return ["part", *(self.typed(it) for it in operands if it is not None)]
        if node.kind == "unary":
            return [node["operator"], self.typed(node["operand"])]
        if node.kind == "binary":
            return [node["operator"], self.typed(node["left"]), self.typed(node["right"])]
        return self.constant(node)

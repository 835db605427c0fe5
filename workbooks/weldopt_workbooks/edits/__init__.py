"""What a user has changed in one of weldopt's sheets besides its inputs, and the checks that they added."""

from weldopt_workbooks.edits.findings import alterations, copies, refuse_uncomputed, sheet_doubts

__all__ = ["alterations", "copies", "refuse_uncomputed", "sheet_doubts"]

/-!
How a large export writes its data: as text, since Lean reads a long list slowly. Definitions only.
-/
namespace Tracecert

/-- The lines of some pages of text. -/
def lines (pages : List String) : List String := pages.flatMap (·.splitOn "\n")

/-- The words of some pages of text. -/
def words (pages : List String) : List String := pages.flatMap (·.splitOn " ")

def numbers (pages : List String) : List Nat := (words pages).map String.toNat!

/-- Cuts a list into pieces of the given sizes. -/
def pieces {α : Type} (sizes : List Nat) (whole : List α) : List (List α) :=
  (sizes.foldl (fun (done, rest) size => (rest.take size :: done, rest.drop size)) ([], whole)).1.reverse

end Tracecert

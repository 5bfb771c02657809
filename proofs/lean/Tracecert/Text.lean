/-!
How a large export writes its data: as text, since Lean reads a long list slowly. Definitions only.
-/
namespace Tracecert

def words (text : String) : List String := text.splitOn " "

def numbers (text : String) : List Nat := (words text).map String.toNat!

/-- Cuts a list into pieces of the given sizes. -/
def pieces {α : Type} (sizes : List Nat) (whole : List α) : List (List α) :=
  (sizes.foldl (fun (done, rest) size => (rest.take size :: done, rest.drop size)) ([], whole)).1.reverse

end Tracecert

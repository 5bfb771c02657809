import Tracecert.Renaming.Check
import Tracecert.Renaming.Refinement
/-! The checker of classes up to renaming, under `memory`. -/
namespace Tracecert.Checker

variable (C : Checker memory Event.less) (hash : String → Nat)

def checkRenamedClasses (groups : List (List (List Event))) (moves : List (List Positions)) (rounds : Nat)
    (trees : List (List Nat × List (List Nat))) : Bool :=
  C.checkTogether hash groups moves && checkApart (slotHash hash) groups rounds trees

theorem renamedClasses_sound (groups moves rounds trees) (ok : C.checkRenamedClasses hash groups moves rounds trees) :
    Together memory groups ∧ Apart memory groups :=
  (Bool.and_eq_true_iff.1 ok).imp (C.together_sound hash _ _) (apart_sound _ _ _ _)

end Tracecert.Checker

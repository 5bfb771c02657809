{-# OPTIONS --safe #-}

open import Reach.Graph

-- Lemma 3.5 of Bonnet, Chadha, Madhusudan and Viswanathan: under contextual locking, what any run
-- of two threads reaches, a well-bracketed run reaches too. Each step of a plain run is added to a
-- well-bracketed one, and only a return has to reorder it.
module Reach.Bracketing (graph : Graph) where

open import Prelude
open import Locks.Sets
open Runs graph

-- The calls of a thread that have not returned: each one's entry, and the node to return to.
Pending : Set
Pending = List (Node × Node)

private variable
  a₀ q₀ a b c e r x q q′ : Node
  s t : Pending

-- Joint runs from a₀ and q₀, with a pending call between each two.
data Bracketed (a₀ q₀ : Node) : Node → Pending → Node → Pending → Set where
  begins : Joint a₀ q₀ a q → Bracketed a₀ q₀ a [] q []
  firstCalls : Bracketed a₀ q₀ c s q t → Call c e r → Joint e q a q′ →
    Bracketed a₀ q₀ a ((e , r) ∷ s) q′ t
  secondCalls : Bracketed a₀ q₀ a s c t → Call c e r → Joint a e b q →
    Bracketed a₀ q₀ b s q ((e , r) ∷ t)

mirror : Bracketed a₀ q₀ a s q t → Bracketed q₀ a₀ q t a s
mirror (begins run) = begins (swapped run)
mirror (firstCalls before made run) = secondCalls (mirror before) made (swapped run)
mirror (secondCalls before made run) = firstCalls (mirror before) made (swapped run)

extend : Bracketed a₀ q₀ a s q t → Joint a q b q′ → Bracketed a₀ q₀ b s q′ t
extend (begins run) more = begins (run then more)
extend (firstCalls before made run) more = firstCalls before made (run then more)
extend (secondCalls before made run) more = secondCalls before made (run then more)

private
  -- If the second thread has a later call pending, it waits before that call while the first
  -- finishes and returns, and then catches up. Each then holds no more than it did at any time.
  finish : Bracketed a₀ q₀ a ((e , r) ∷ s) q t → Solo (held q) a x → Exit e x →
    Bracketed a₀ q₀ r s q t × held r ⊆ floor a
  finish (firstCalls before made run) rest exit =
    extend before (returns made (run then alone rest) exit) ,
    snd (snd (call-return made exit)) ∙ call-base made ∙ floor-forth (ownPart run)
  finish (secondCalls before made run) rest exit =
    let early = ownPart run then weaken (floor-forth (otherPart run) ∙ base-held _) rest
        returned , low = finish before (weaken (call-base made) early) exit
    in secondCalls returned made (swapped (alone (weaken low (otherPart run)))) ,
       low ∙ floor-forth (ownPart run)

return : Bracketed a₀ q₀ x ((e , r) ∷ s) q t → Exit e x → Bracketed a₀ q₀ r s q t
return run exit = fst (finish run stays exit)

-- What no call changes stays as it was at the start, such as the thread that a node belongs to.
preserved : (f : Context → Nat) → (∀ {a e r} → Call a e r → f (context a) ≡ f (context e)) →
  Bracketed a₀ q₀ a s q t → f (context a₀) ≡ f (context a)
preserved f kept (begins run) = cong f (solo-context (ownPart run))
preserved f kept (firstCalls before made run) =
  trans (preserved f kept before) (trans (kept made) (cong f (solo-context (ownPart run))))
preserved f kept (secondCalls before _ run) =
  trans (preserved f kept before) (cong f (solo-context (ownPart run)))

{-# OPTIONS --safe #-}

open import Prelude
open import Trace
open import Relation

-- The checkers of consistency and coherence, and of their failure, for a relation from a table.
module Equivalence.Coherence (table : Table) where

open Table table
open Traces (relation table)
open import Equivalence.Witness
open import Trace.Basics (relation table) using (Alike)
open import Trace.Cancellation (relation table) using (Lawful; lawful-sound)

isLetter : Nat → Bool
isLetter a = a <ᵇ size

forLetters : (Nat → Bool) → Bool
forLetters test = all test (upTo size)

forLetters-sound : ∀ test a → So (forLetters test) → So (isLetter a) → So (test a)
forLetters-sound test a ok letter = all-sound test _ ok (∈-upTo (<ᵇ-sound a size letter))

row : Context → List (List Nat)
row = at (at [] swaps 0) swaps

-- The table has the shape that the format asks for, and is irreflexive and symmetric.
wellFormed : Bool
wellFormed =
  size == length letters ∧ 0 <ᵇ count ∧ length targets == count ∧ length swaps == count ∧
  all (λ ts → length ts == size ∧ all (_<ᵇ count) ts) targets ∧
  all (λ r → length r == size ∧ all (increasingBelow size) r ∧ forLetters (mutual-in r)) swaps
  where
  count = length contexts
  mutual-in = λ r a → all (λ b → not (a == b) ∧ a ∈? at [] r b) (at [] r a)

private
  first-letter : ∀ c a b → I c a b → So (isLetter a)
  first-letter c a b = ∧-left (isLetter a)

  second-letter : ∀ c a b → I c a b → So (isLetter b)
  second-letter c a b i = ∧-left (isLetter b) (∧-right (isLetter a) i)

  -- Given that a and b are independent: the other two premises of a condition, and its conclusion.
  premises conclusion : Nat → Context → Nat → Nat → Nat → Bool
  premises 1 c a b d = independent (next c a) b d ∧ independent (next c b) a d
  premises 2 c a b d = independent c b d ∧ independent c a d
  premises 3 c a b d = independent c b d ∧ independent (next c b) a d
  premises _ _ _ _ _ = false
  conclusion 2 c a b d = independent (next c b) a d
  conclusion _ c a b d = independent c a d

  module Classes (classes : List Nat) where
    live : Context → Bool
    live c = 0 <ᵇ at 0 classes c

    indexOf : Nat → List Nat → Nat
    indexOf n [] = 0
    indexOf n (m ∷ rest) = if n == m then 0 else 1 + indexOf n rest

    leader : Context → Context
    leader c = indexOf (at 0 classes c) classes

    followsLeader : Context → Nat → Bool
    followsLeader c a = live (next c a) ∧ leader (next c a) == leader (next (leader c) a)

    holds : Context → Nat → Nat → Nat → Bool
    holds c a b d = all (λ k → premises k c a b d ⇒ conclusion k c a b d) (1 ∷ 2 ∷ 3 ∷ [])

    -- Where b keeps the context, each condition has its conclusion among its premises.
    conditions : Context → Nat → Nat → Bool
    conditions c a b = next c b == c ∨ forLetters (holds c a b)

    commutes : Context → Nat → Nat → Bool
    commutes c a b = leader (next (next c a) b) == leader (next (next c b) a)

    pair : Context → Nat → Nat → Bool
    pair c a b =
      independent c a b ⇒ not (a == b) ∧ independent c b a ∧ commutes c a b ∧ conditions c a b

    context : Context → Bool
    context c =
      row c =? row (leader c) ∧ forLetters (followsLeader c) ∧ forLetters (forLetters ∘ pair c)

    check : Bool
    check = live 0 ∧ all (λ c → live c ⇒ context c) (upTo (length classes))

    module _ (ok : So check) where
      listed : ∀ (xs : List Nat) c → So (0 <ᵇ at 0 xs c) → c < length xs
      listed (_ ∷ xs) zero _ = s≤s z≤n
      listed (_ ∷ xs) (suc c) p = s≤s (listed xs c p)

      checked : ∀ c → So (live c) →
        row c ≡ row (leader c) × So (forLetters (followsLeader c)) ×
        So (forLetters (forLetters ∘ pair c))
      checked c l =
        let passed = ⇒-elim (all-sound _ _ (∧-right (live 0) ok) (∈-upTo (listed classes c l))) l
            sameRow , rest = ∧-split (row c =? row (leader c)) passed
        in =?-sound _ _ sameRow , ∧-split (forLetters (followsLeader c)) rest

      stays : ∀ c a → isLetter a ≡ false → next c a ≡ c
      stays c a no rewrite no = refl

      step : ∀ c a → So (live c) → So (isLetter a) →
        So (live (next c a)) × leader (next c a) ≡ leader (next (leader c) a)
      step c a l letter =
        let p , q = ∧-split (live (next c a))
                      (forLetters-sound (followsLeader c) a (fst (snd (checked c l))) letter)
        in p , ==-sound _ _ q

      live-next : ∀ c a → So (live c) → So (live (next c a))
      live-next c a l with decide (isLetter a)
      ... | inl letter = fst (step c a l letter)
      ... | inr no = subst (So ∘ live) (sym (stays c a no)) l

      leader-next : ∀ c d a → So (live c) → So (live d) → leader c ≡ leader d →
        leader (next c a) ≡ leader (next d a)
      leader-next c d a lc ld same with decide (isLetter a)
      ... | inl letter = trans (snd (step c a lc letter))
        (trans (cong (λ x → leader (next x a)) same) (sym (snd (step d a ld letter))))
      ... | inr no = trans (cong leader (stays c a no)) (trans same (cong leader (sym (stays d a no))))

      alike : ∀ c d → So (live c) → So (live d) → leader c ≡ leader d → Alike c d
      alike c d lc ld same [] a b = cong (λ r → isLetter a ∧ isLetter b ∧ b ∈? at [] r a)
        (trans (fst (checked c lc)) (trans (cong row same) (sym (fst (checked d ld)))))
      alike c d lc ld same (x ∷ w) = alike (next c x) (next d x)
        (live-next c x lc) (live-next d x ld) (leader-next c d x lc ld same) w

      module Pair c (l : So (live c)) a b (i : I c a b) where
        passed = ⇒-elim (forLetters-sound (pair c a) b
          (forLetters-sound (forLetters ∘ pair c) a (snd (snd (checked c l))) (first-letter c a b i))
          (second-letter c a b i)) i
        differ = ∧-left (not (a == b)) passed
        turned = ∧-left (independent c b a) (∧-right (not (a == b)) passed)
        rest = ∧-split (commutes c a b) (∧-right (independent c b a) (∧-right (not (a == b)) passed))

        diamond : Alike (next (next c a) b) (next (next c b) a)
        diamond = alike _ _ (live-next _ b (live-next c a l)) (live-next _ a (live-next c b l))
          (==-sound _ _ (fst rest))

        condition : ∀ {k} d → k ∈ 1 ∷ 2 ∷ 3 ∷ [] → So (isLetter d) → So (premises k c a b d) →
          (next c b ≡ c → So (conclusion k c a b d)) → So (conclusion k c a b d)
        condition d k letter given trivial with ∨-split (next c b == c) (snd rest)
        ... | inl keeps = trivial (==-sound _ _ keeps)
        ... | inr tested = ⇒-elim (all-sound (λ k → premises k c a b d ⇒ conclusion k c a b d) _
          (forLetters-sound (holds c a b) d tested letter) k) given

      coherentAt : ∀ c → So (live c) → CoherentAt c
      coherentAt c l = record
        { irreflexive = λ {a} i → not-elim (Pair.differ c l a a i) (==-refl a)
        ; symmetric = λ {a} {b} → Pair.turned c l a b
        ; coherence₁ = λ {a} {b} {d} ab bd ad → Pair.condition c l a b ab d here
            (second-letter (next c a) b d bd) (∧-intro bd ad) λ e → subst (λ x → I x a d) e ad
        ; coherence₂ = λ {a} {b} {d} ab bd ad → Pair.condition c l a b ab d (there here)
            (second-letter c b d bd) (∧-intro bd ad) λ e → subst (λ x → I x a d) (sym e) ad
        ; coherence₃ = λ {a} {b} {d} ab bd ad → Pair.condition c l a b ab d (there (there here))
            (second-letter c b d bd) (∧-intro bd ad) λ e → subst (λ x → I x a d) e ad
        }

      lawful : ∀ c → So (live c) → Lawful c
      lawful c l [] = (λ {a} {b} → Pair.diamond c l a b) , coherentAt c l
      lawful c l (a ∷ w) = lawful (next c a) (live-next c a l) w

checkClasses : List Nat → Bool
checkClasses cs = Classes.check cs ∧ length cs == length contexts

classes-sound : ∀ cs → So (checkClasses cs) → Consistent × Coherent
classes-sound cs ok =
  let passed = ∧-left (Classes.check cs) ok
  in lawful-sound (Classes.lawful cs passed 0 (∧-left (Classes.live cs 0) passed))

checkCoherent : RelationWitness → Bool
checkCoherent (classes cs) = wellFormed ∧ checkClasses cs
checkCoherent _ = false

coherent-sound : ∀ witness → So (checkCoherent witness) → Consistent × Coherent
coherent-sound (classes cs) ok = classes-sound cs (∧-right wellFormed ok)

private
  refutes : RelationWitness → Bool
  refutes (inconsistency u a b v c d) =
    independent (run start u) a b ∧ independent (run start (u ++ a ∷ b ∷ v)) c d ∧
    not (independent (run start (u ++ b ∷ a ∷ v)) c d) ∧ all isLetter (u ++ v)
  refutes (incoherence k u a b c) =
    independent (run start u) a b ∧ premises k (run start u) a b c ∧
    not (conclusion k (run start u) a b c) ∧ all isLetter u
  refutes _ = false

  three : ∀ p q s {rest} → So (p ∧ q ∧ not s ∧ rest) → So p × So q × ¬ So s
  three true true false _ = refl , refl , λ ()

  follows : ∀ k {c} a b d → CoherentAt c → I c a b → So (premises k c a b d) →
    So (conclusion k c a b d)
  follows 1 {c} a b d laws i p = let x , y = ∧-split (independent (next c a) b d) p
    in CoherentAt.coherence₁ laws {a} {b} {d} i x y
  follows 2 {c} a b d laws i p = let x , y = ∧-split (independent c b d) p
    in CoherentAt.coherence₂ laws {a} {b} {d} i x y
  follows 3 {c} a b d laws i p = let x , y = ∧-split (independent c b d) p
    in CoherentAt.coherence₃ laws {a} {b} {d} i x y

  refutes-sound : ∀ witness → So (refutes witness) → ¬ (Consistent × Coherent)
  refutes-sound (inconsistency u a b v c d) ok (consistent , _) =
    let i , one , other = three (independent (run start u) a b)
          (independent (run start (u ++ a ∷ b ∷ v)) c d)
          (independent (run start (u ++ b ∷ a ∷ v)) c d) ok
    in other (consistent {a = c} {d} (swap u a b v i) one)
  refutes-sound (incoherence k u a b c) ok (_ , coherent) =
    let q = run start u
        i , given , fails = three (independent q a b) (premises k q a b c) (conclusion k q a b c) ok
    in fails (follows k a b c (coherent u) i given)

checkIncoherent : RelationWitness → Bool
checkIncoherent witness = wellFormed ∧ refutes witness

incoherent-sound : ∀ witness → So (checkIncoherent witness) → ¬ (Consistent × Coherent)
incoherent-sound witness ok = refutes-sound witness (∧-right wellFormed ok)

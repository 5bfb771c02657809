{-# OPTIONS --safe #-}

-- Equality of programs can be tested, and a hash tells most of them apart.
module Programs.Equality where

open import Prelude
open import Prelude.Table using (at)
open import Programs

private
  operators : List Operator
  operators = plus ∷ minus ∷ times ∷ divide ∷ remainder ∷ equal ∷ unequal ∷
    less ∷ at-most ∷ greater ∷ at-least ∷ and ∷ or ∷ []

  numbered : ∀ o → ∃ λ n → at plus operators n ≡ o
  numbered plus = 0 , refl
  numbered minus = 1 , refl
  numbered times = 2 , refl
  numbered divide = 3 , refl
  numbered remainder = 4 , refl
  numbered equal = 5 , refl
  numbered unequal = 6 , refl
  numbered less = 7 , refl
  numbered at-most = 8 , refl
  numbered greater = 9 , refl
  numbered at-least = 10 , refl
  numbered and = 11 , refl
  numbered or = 12 , refl

instance
  eqOperator : Eq Operator
  eqOperator = eqByCode (λ o → fst (numbered o)) (at plus operators) (λ o → snd (numbered o))

  eqFormula : Eq Formula
  eqFormula = record { _=?_ = same ; =?-sound = sound ; =?-refl = reflexive }
    where
    same : Formula → Formula → Bool
    same (constant m) (constant n) = m =? n
    same (var x) (var y) = x == y
    same (element x m i) (element y n j) = (x , m) =? (y , n) ∧ same i j
    same (negation f) (negation g) = same f g
    same (binary o f g) (binary p h k) = o =? p ∧ same f h ∧ same g k
    same _ _ = false

    sound : ∀ f g → So (same f g) → f ≡ g
    sound (constant m) (constant n) ok = cong constant (=?-sound m n ok)
    sound (var x) (var y) ok = cong var (=?-sound x y ok)
    sound (element x m i) (element y n j) ok =
      let array , index = ∧-split ((x , m) =? (y , n)) ok
      in cong₂ (λ (x , m) → element x m) (=?-sound (x , m) (y , n) array) (sound i j index)
    sound (negation f) (negation g) ok = cong negation (sound f g ok)
    sound (binary o f g) (binary p h k) ok with ∧-split (o =? p) ok
    ... | operator , operands rewrite =?-sound o p operator = cong₂ (binary p)
      (sound f h (∧-left (same f h) operands)) (sound g k (∧-right (same f h) operands))

    reflexive : ∀ f → So (same f f)
    reflexive (constant n) = =?-refl n
    reflexive (var x) = =?-refl x
    reflexive (element x n i) = ∧-intro (=?-refl (x , n)) (reflexive i)
    reflexive (negation f) = reflexive f
    reflexive (binary o f g) = ∧-intro (=?-refl o) (∧-intro (reflexive f) (reflexive g))

  eqPlace : Eq Place
  eqPlace = eqByCode content
    (λ { (element x n i) → cell x n i ; (var x) → plain x ; _ → plain 0 })
    λ { (plain _) → refl ; (cell _ _ _) → refl }

  eqInstruction : Eq Instruction
  eqInstruction = eqByCode encode decode λ
    { (assign _ _) → refl ; (test _) → refl ; (assert _) → refl ; fence → refl
    ; (load _ _) → refl ; (store _ _) → refl ; (commit _ _) → refl ; (atomic _ _) → refl }
    where
    Code = Nat × Formula × List (Place × Formula)

    encode : Instruction → Code
    encode (assign p f) = 0 , f , (p , var 0) ∷ []
    encode (test b) = 1 , b , []
    encode (assert b) = 2 , b , []
    encode (load r p) = 3 , var r , (p , var 0) ∷ []
    encode (store p f) = 4 , f , (p , var 0) ∷ []
    encode (commit x v) = 5 , constant v , (plain x , var 0) ∷ []
    encode (atomic b writes) = 6 , b , writes
    encode fence = 7 , var 0 , []

    decode : Code → Instruction
    decode (0 , f , (p , _) ∷ _) = assign p f
    decode (1 , b , _) = test b
    decode (2 , b , _) = assert b
    decode (3 , var r , (p , _) ∷ _) = load r p
    decode (4 , f , (p , _) ∷ _) = store p f
    decode (5 , constant v , (plain x , _) ∷ _) = commit x v
    decode (6 , b , writes) = atomic b writes
    decode _ = fence

  eqProgram : Eq Program
  eqProgram = record { _=?_ = same ; =?-sound = sound ; =?-refl = reflexive }
    where
    same : Program → Program → Bool
    same fail fail = true
    same skip skip = true
    same ⟨ a ⟩ ⟨ b ⟩ = a =? b
    same (E · F) (G · H) = same E G ∧ same F H
    same (E ⊕ F) (G ⊕ H) = same E G ∧ same F H
    same (E ∥ F) (G ∥ H) = same E G ∧ same F H
    same (repeat E) (repeat F) = same E F
    same _ _ = false

    sound : ∀ E F → So (same E F) → E ≡ F
    sides : ∀ (_∙_ : Program → Program → Program) E F G H → So (same E G ∧ same F H) → E ∙ F ≡ G ∙ H
    sound fail fail _ = refl
    sound skip skip _ = refl
    sound ⟨ a ⟩ ⟨ b ⟩ ok = cong ⟨_⟩ (=?-sound a b ok)
    sound (E · F) (G · H) ok = sides _·_ E F G H ok
    sound (E ⊕ F) (G ⊕ H) ok = sides _⊕_ E F G H ok
    sound (E ∥ F) (G ∥ H) ok = sides _∥_ E F G H ok
    sound (repeat E) (repeat F) ok = cong repeat (sound E F ok)
    sides _∙_ E F G H ok =
      cong₂ _∙_ (sound E G (∧-left (same E G) ok)) (sound F H (∧-right (same E G) ok))

    reflexive : ∀ E → So (same E E)
    reflexive fail = refl
    reflexive skip = refl
    reflexive ⟨ a ⟩ = =?-refl a
    reflexive (E · F) = ∧-intro (reflexive E) (reflexive F)
    reflexive (E ⊕ F) = ∧-intro (reflexive E) (reflexive F)
    reflexive (E ∥ F) = ∧-intro (reflexive E) (reflexive F)
    reflexive (repeat E) = reflexive E

mix : Nat → Nat → Nat
mix m n = (m * 1000003 + n * 7919 + 1) % 2147483647

private
  hashInt : Int → Nat
  hashInt (pos n) = n
  hashInt (negsuc n) = 104729 + n

hashState : State → Nat
hashState = foldr (λ v rest → mix rest (hashInt v)) 0

hashProgram : Program → Nat
hashProgram ⟨ _ , commit x v ⟩ = mix x (hashInt v)
hashProgram ⟨ n , _ ⟩ = n
hashProgram (E · F) = mix (hashProgram E) (hashProgram F)
hashProgram (E ⊕ F) = mix (hashProgram F) (hashProgram E)
hashProgram (E ∥ F) = mix (mix (hashProgram E) 0) (hashProgram F)
hashProgram (repeat E) = mix (hashProgram E) 1
hashProgram _ = 0

{-# OPTIONS --safe #-}

-- Equality of configurations under ARMv8 can be tested, and a hash tells most of them apart.
module Programs.Armv8.Equality where

open import Prelude
open import Programs.Armv8
open import Programs.Equality using (eqFormula; eqPlace; hashState; mix)

instance
  eqOrdering : Eq Ordering
  eqOrdering = eqByCode (λ { relaxed → 0 ; acquire → 1 ; release → 2 })
    (λ { 0 → relaxed ; 1 → acquire ; _ → release })
    λ { relaxed → refl ; acquire → refl ; release → refl }

  eqInstruction : Eq Instruction
  eqInstruction = eqByCode encode decode λ
    { (assign _ _) → refl ; (test _) → refl ; (assert _) → refl ; fence → refl
    ; fence-loads → refl ; fence-stores → refl ; isb → refl
    ; (load _ _ _) → refl ; (store _ _ _) → refl ; (atomic _ _) → refl }
    where
    Code = Nat × Ordering × Formula × List (Place × Formula)

    encode : Instruction → Code
    encode (assign p f) = 0 , relaxed , f , (p , var 0) ∷ []
    encode (test b) = 1 , relaxed , b , []
    encode (assert b) = 2 , relaxed , b , []
    encode (load o r p) = 3 , o , var r , (p , var 0) ∷ []
    encode (store o p f) = 4 , o , f , (p , var 0) ∷ []
    encode (atomic b writes) = 5 , relaxed , b , writes
    encode fence-loads = 6 , relaxed , var 0 , []
    encode fence-stores = 7 , relaxed , var 0 , []
    encode isb = 8 , relaxed , var 0 , []
    encode fence = 9 , relaxed , var 0 , []

    decode : Code → Instruction
    decode (0 , _ , f , (p , _) ∷ _) = assign p f
    decode (1 , _ , b , _) = test b
    decode (2 , _ , b , _) = assert b
    decode (3 , o , var r , (p , _) ∷ _) = load o r p
    decode (4 , o , f , (p , _) ∷ _) = store o p f
    decode (5 , _ , b , writes) = atomic b writes
    decode (6 , _) = fence-loads
    decode (7 , _) = fence-stores
    decode (8 , _) = isb
    decode _ = fence

  eqAction : Eq Action
  eqAction = eqByCode (λ a → number a , same a , different a , instruction a)
    (λ (n , x , others , i) → action n i x others) λ { (action _ _ _ _) → refl }

  eqThread : Eq Thread
  eqThread = record { _=?_ = alike ; =?-sound = sound ; =?-refl = reflexive }
    where
    alike : Thread → Thread → Bool
    alike fail fail = true
    alike skip skip = true
    alike (waiting a) (waiting b) = a =? b
    alike (E · F) (G · H) = alike E G ∧ alike F H
    alike (E ⊕ F) (G ⊕ H) = alike E G ∧ alike F H
    alike (loop E) (loop F) = alike E F
    alike _ _ = false

    sound : ∀ E F → So (alike E F) → E ≡ F
    sides : ∀ (_∙_ : Thread → Thread → Thread) E F G H → So (alike E G ∧ alike F H) → E ∙ F ≡ G ∙ H
    sound fail fail _ = refl
    sound skip skip _ = refl
    sound (waiting a) (waiting b) ok = cong waiting (=?-sound a b ok)
    sound (E · F) (G · H) ok = sides _·_ E F G H ok
    sound (E ⊕ F) (G ⊕ H) ok = sides _⊕_ E F G H ok
    sound (loop E) (loop F) ok = cong loop (sound E F ok)
    sides _∙_ E F G H ok =
      cong₂ _∙_ (sound E G (∧-left (alike E G) ok)) (sound F H (∧-right (alike E G) ok))

    reflexive : ∀ E → So (alike E E)
    reflexive fail = refl
    reflexive skip = refl
    reflexive (waiting a) = =?-refl a
    reflexive (E · F) = ∧-intro (reflexive E) (reflexive F)
    reflexive (E ⊕ F) = ∧-intro (reflexive E) (reflexive F)
    reflexive (loop E) = reflexive E

private
  hashList : {A : Set} → (A → Nat) → List A → Nat
  hashList hash = foldr (λ x rest → mix rest (hash x)) 0

  hashThread : Thread → Nat
  hashThread (waiting (action n _ x others)) = mix (mix (hashList id others) (maybe 0 suc x)) n
  hashThread (E · F) = mix (hashThread F) (hashThread E)
  hashThread (E ⊕ F) = mix (mix (hashThread E) 0) (hashThread F)
  hashThread (loop E) = mix (hashThread E) 1
  hashThread _ = 0

hashConfiguration : Configuration → Nat
hashConfiguration (σ , seen , threads) =
  mix (mix (hashState σ) (hashList (hashList id) seen)) (hashList hashThread threads)

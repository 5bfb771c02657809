{-# OPTIONS --safe #-}

-- Evaluation by bounds, and the theorem that it is sound for every model: if the bounds on the
-- base relations and on the choices enclose them, then the bounds on each term enclose its value.
module Relational.Evaluate where

open import Prelude
open import Prelude.Table
open import Relational.Bounds
open import Relational.Model

record Inputs : Set where
  constructor inputs
  field
    rounds : Nat                    -- a recursive definition is given up after so many
    bases : String → Bounds
    choices : Nat → Bounds

open Inputs

Names : Set
Names = List (String × Bounds)

named : Names → String → Bounds
named = recall λ _ → exact []

private
  cleared : List Definition → Names → Names
  cleared [] β = β
  cleared ((x ≔ _) ∷ rest) β = cleared rest ((x , exact []) ∷ β)

  unchanged : Bounds → Bounds → Bool
  unchanged p q = tighter p q ∧ tighter q p

  iterate : (Names → Bool) → (Names → Names) → Nat → Names → Maybe Names
  iterate stable round zero β = nothing
  iterate stable round (suc n) β = if stable β then just β else iterate stable round n (round β)

  conclude : Bounds → String → Maybe Names → Bounds
  conclude all x (just β) = both all (named β x)
  conclude all x nothing = bounds [] (upper all)

evaluate : Inputs → Term → Names → Bounds
extend : Inputs → List Definition → Names → Names
stable : Inputs → List Definition → Names → Bool

evaluate ι ∅ β = exact []
evaluate ι (base x) β = bases ι x
evaluate ι (the x) β = named β x
evaluate ι (chosen i) β = choices ι i
evaluate ι (s ∪ t) β = either (evaluate ι s β) (evaluate ι t β)
evaluate ι (s ∩ t) β = both (evaluate ι s β) (evaluate ι t β)
evaluate ι (s ∖ t) β = without (evaluate ι s β) (evaluate ι t β)
evaluate ι (s ⨾ t) β = sequence (evaluate ι s β) (evaluate ι t β)
evaluate ι (t ⁻¹) β = inverse (evaluate ι t β)
evaluate ι (t ⁺) β = closed (evaluate ι t β)
evaluate ι (domain t) β = sources (evaluate ι t β)
evaluate ι (limit ds x) β =
  conclude (bases ι "all") x (iterate (stable ι ds) (extend ι ds) (rounds ι) (cleared ds β))

extend ι [] β = β
extend ι ((x ≔ t) ∷ rest) β = extend ι rest ((x , evaluate ι t β) ∷ β)

stable ι [] β = true
stable ι ((x ≔ t) ∷ rest) β = unchanged (evaluate ι t β) (named β x) ∧ stable ι rest β

-- Each definition, with its value if that is the same in all executions.
Plan : Set
Plan = List (String × Term × Maybe Bounds)

plan : Inputs → List Definition → Names → Plan
planFrom : Inputs → String → Term → Bounds → List Definition → Names → Plan
plan ι [] β = []
plan ι ((x ≔ t) ∷ rest) β = planFrom ι x t (evaluate ι t β) rest β
planFrom ι x t p rest β = (x , t , settled p) ∷ plan ι rest ((x , p) ∷ β)

follow : Inputs → Plan → Names → Names
follow ι [] β = β
follow ι ((x , t , known) ∷ rest) β = follow ι rest ((x , fromMaybe (evaluate ι t β) known) ∷ β)

module Soundness (Base : String → Relation) (Chosen : Nat → Relation) where
  open Terms Base Chosen

  record Enclosing (ι : Inputs) : Set where
    constructor enclosing
    field
      of-bases : ∀ x → Encloses (bases ι x) (Base x)
      of-choices : ∀ i → Encloses (choices ι i) (Chosen i)

  open Enclosing

  record Agree (β : Names) (ρ : Scope) : Set where
    constructor agree
    field
      on : ∀ x → Encloses (named β x) (ρ x)

  open Agree

  private
    push : ∀ x {p R β ρ} → Encloses p R → Agree β ρ → Agree ((x , p) ∷ β) (bind x R ρ)
    on (push x e g) y with x ≐ y
    ... | true = e
    ... | false = on g y

    keep : ∀ x {R β ρ} → Encloses (named β x) R → Agree β ρ → Agree β (bind x R ρ)
    on (keep x e g) y with x ≐ y in same
    ... | true rewrite ≐-sound x y same = e
    ... | false = on g y

    cleared-sound : ∀ ds {β ρ} → Agree β ρ → Agree (cleared ds β) (clear ds ρ)
    cleared-sound [] g = g
    cleared-sound ((x ≔ _) ∷ rest) g = cleared-sound rest (push x none-sound g)

    -- Once the bounds stay, they enclose the values of all later rounds.
    module Rounds (test : Names → Bool) (round : Names → Names) (step : Scope → Scope)
      (moves : ∀ {β ρ} → Agree β ρ → Agree (round β) (step ρ))
      (stays : ∀ {β ρ} → So (test β) → Agree β ρ → Agree β (step ρ)) where

      always : ∀ n {β ρ} → So (test β) → Agree β ρ → Agree β (repeat n step ρ)
      always zero ok g = g
      always (suc n) ok g = always n ok (stays ok g)

      finally : ∀ fuel {β ρ γ} → Agree β ρ → iterate test round fuel β ≡ just γ →
        ∃ λ m → ∀ n → Agree γ (repeat (m + n) step ρ)
      finally (suc fuel) {β} g found with test β in ok | found
      ... | true | refl = 0 , λ n → always n ok g
      ... | false | later = let m , rest = finally fuel (moves g) later in suc m , rest

      +-comm : ∀ m n → m + n ≡ n + m
      +-comm zero n = sym (+-zero n)
      +-comm (suc m) n = trans (cong suc (+-comm m n)) (sym (+-suc n m))

      limit-sound : ∀ fuel x {all β ρ} → Encloses all (Base "all") → Agree β ρ →
        Encloses (conclude all x (iterate test round fuel β))
          λ a b → Base "all" a b × ∃ λ m → ∀ n → repeat (m + n) step ρ x a b
      limit-sound fuel x {_} {β} {ρ} e g with iterate test round fuel β in found
      ... | nothing = encloses (λ _ _ ()) λ a b → above e a b ∘ fst
      ... | just γ = let m , later = finally fuel g found in both-sound e (encloses
        (λ a b low → m , λ n → below (on (later n) x) a b low)
        λ a b (k , from) →
          above (on (later k) x) a b (subst (λ n → repeat n step ρ x a b) (+-comm k m) (from m)))

  module _ {ι : Inputs} (given : Enclosing ι) where

    evaluate-sound : ∀ t {β ρ} → Agree β ρ → Encloses (evaluate ι t β) (⟦ t ⟧ ρ)
    extend-sound : ∀ ds {β ρ} → Agree β ρ → Agree (extend ι ds β) (define ds ρ)
    stable-sound : ∀ ds {β ρ} → So (stable ι ds β) → Agree β ρ → Agree β (define ds ρ)

    evaluate-sound ∅ g = none-sound
    evaluate-sound (base x) g = of-bases given x
    evaluate-sound (the x) g = on g x
    evaluate-sound (chosen i) g = of-choices given i
    evaluate-sound (s ∪ t) g = either-sound (evaluate-sound s g) (evaluate-sound t g)
    evaluate-sound (s ∩ t) g = both-sound (evaluate-sound s g) (evaluate-sound t g)
    evaluate-sound (s ∖ t) g = without-sound (evaluate-sound s g) (evaluate-sound t g)
    evaluate-sound (s ⨾ t) g = sequence-sound (evaluate-sound s g) (evaluate-sound t g)
    evaluate-sound (t ⁻¹) g = inverse-sound (evaluate-sound t g)
    evaluate-sound (t ⁺) g = closed-sound (evaluate-sound t g)
    evaluate-sound (domain t) g = sources-sound (evaluate-sound t g)
    evaluate-sound (limit ds x) g =
      Rounds.limit-sound (stable ι ds) (extend ι ds) (define ds) (extend-sound ds) (stable-sound ds)
        (rounds ι) x (of-bases given "all") (cleared-sound ds g)

    extend-sound [] g = g
    extend-sound ((x ≔ t) ∷ rest) g = extend-sound rest (push x (evaluate-sound t g) g)

    stable-sound [] _ g = g
    stable-sound ((x ≔ t) ∷ rest) {β} ok g =
      let first , others = ∧-split (unchanged (evaluate ι t β) (named β x)) ok
          fits = ∧-left (tighter (evaluate ι t β) (named β x)) first
      in stable-sound rest others (keep x (tighter-sound _ fits (evaluate-sound t g)) g)

  -- The plan is made with the bounds of the root, and followed with those of a case.
  follow-sound : ∀ {root ι} → Enclosing root → Enclosing ι → ∀ ds {α β ρ} → Agree α ρ → Agree β ρ →
    Agree (follow ι (plan root ds α) β) (define ds ρ)
  follow-sound _ _ [] _ g = g
  follow-sound r e ((x ≔ t) ∷ rest) f g = follow-sound r e rest
    (push x (evaluate-sound r t f) f)
    (push x (settled-sound (evaluate-sound r t f) (evaluate-sound e t g)) g)

  no-names : Agree [] λ _ _ _ → ⊥
  no-names = agree λ _ → none-sound

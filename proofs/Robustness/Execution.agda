{-# OPTIONS --safe #-}

open import Prelude
open import Robustness using (Program; Place; Word; valueAt)

-- A computation without its buffers: who does what at each time, and when each store reaches
-- memory. History.agda shows that every computation of the machine has these properties.
module Robustness.Execution (p : Program) (fences : List Place) where

open import Robustness.Actions
open import Robustness.Lemmas
open Program p
open Threads p fences

-- A step is named by its time. A commit is a pause of its thread.
record Timeline : Set where
  field
    actor : Nat → Nat
    action : Nat → Action
    loaded : Nat → Word
    localAt : (time thread : Nat) → Local
    holderAt : Nat → Maybe Nat
    -- When this store, or the one that this load reads, reaches memory; 0 for an initial value.
    arrival : Nat → Nat

  kindAt : Nat → Kind
  kindAt x = Action.kind (action x)

  address stored : Nat → Word
  address x = Action.target (action x)
  stored x = Action.datum (action x)

  Loads Stores Accesses Waits : Nat → Set
  Loads x = kindAt x ≡ loading
  Stores x = kindAt x ≡ storing
  Accesses x = Loads x ⊎ Stores x
  Waits x = So (Action.waits (action x))

  infix 4 _precedes_ _⟶_

  _precedes_ : Nat → Nat → Set
  x precedes y = actor x ≡ actor y × x < y

  record Source (w y : Nat) : Set where
    field
      isStore : Stores w
      sameAddress : address w ≡ address y
      earlier : w < y
      sameArrival : arrival w ≡ arrival y
      sameValue : stored w ≡ loaded y
      visible : arrival w < y ⊎ actor w ≡ actor y

  data _⟶_ (x y : Nat) : Set where
    program-order : x precedes y → x ⟶ y
    reads-from : Loads y → Source x y → x ⟶ y
    overwritten : Accesses x → Stores y → address x ≡ address y → arrival x < arrival y → x ⟶ y

  -- Happens-before among the accesses that come before time n.
  data Chain (n x : Nat) : Nat → Set where
    single : ∀ {y} → x ⟶ y → Chain n x y
    longer : ∀ {y z} → x ⟶ y → y < n → Accesses y → Chain n y z → Chain n x z

  Cyclic : Set
  Cyclic = ∃ λ n → ∃ λ x → x < n × Accesses x × Chain n x x

-- Either nothing changes, or the thread takes one of its offers.
Advances : Nat → Local → Action → (loaded : Word) → Local → Set
Advances t before a loaded after = (a ≡ pause × after ≡ before) ⊎
  ∃ λ next → (a , next) ∈ offers t before ×
    (∀ v → (Action.kind a ≡ loading → v ≡ loaded) → next v ≡ after)

record Execution : Set where
  field timeline : Timeline
  open Timeline timeline public
  field
    starts : ∀ t → localAt 0 t ≡ initial t
    rests : ∀ x t → actor x ≢ t → localAt (suc x) t ≡ localAt x t
    advances : ∀ x →
      Advances (actor x) (localAt x (actor x)) (action x) (loaded x) (localAt (suc x) (actor x))

    arrives-later : ∀ {x} → Stores x → x < arrival x
    arrives-alone : ∀ {x y} → Stores x → Stores y → arrival x ≡ arrival y → x ≡ y
    arrives-in-order : ∀ {x y} → Stores x → Stores y → x precedes y →
      So (isTso model) ⊎ address x ≡ address y → arrival x < arrival y
    drains : ∀ {x y} → Stores x → x precedes y → Waits y → arrival x < y

    reads : ∀ {y} → Loads y →
      (arrival y ≡ 0 × valueAt initially (address y) ≡ loaded y) ⊎ ∃ λ w → Source w y
    reads-newest : ∀ {x y} → Stores x → Loads y → address x ≡ address y →
      arrival x ≤ y ⊎ x precedes y → arrival x ≤ arrival y

    acquires : ∀ {x} → kindAt x ≡ locking → holderAt (suc x) ≡ just (actor x)
    keeps : ∀ {x t} → holderAt x ≡ just t → (actor x ≡ t → kindAt x ≢ unlocking) →
      holderAt (suc x) ≡ just t
    unlock-waits : ∀ {x} → kindAt x ≡ unlocking → Waits x
    load-admitted : ∀ {x t} → Loads x → holderAt x ≡ just t → actor x ≡ t
    arrival-admitted : ∀ {x t} → Stores x → holderAt (arrival x) ≡ just t → actor x ≡ t

  -- A thread cannot give the lock back before its stores have arrived.
  held-until-arrival : ∀ {w x y} → Stores w → w ≤ x → holderAt x ≡ just (actor w) →
    x ≤ y → y ≤ arrival w → holderAt y ≡ just (actor w)
  held-until-arrival {w} store w≤x held x≤y pending =
    persists (λ k → holderAt k ≡ just (actor w)) held
      (λ x≤k k<y still → keeps still (no-unlock (≤-trans w≤x x≤k) (≤-trans k<y pending))) x≤y
    where
    no-unlock : ∀ {k} → w ≤ k → k < arrival w → actor k ≡ actor w → kindAt k ≢ unlocking
    no-unlock w≤k early same unlocks with below-or-equal w≤k
    ... | inl w<k = opposed early (<⇒≤ (drains store (sym same , w<k) (unlock-waits unlocks)))
    ... | inr refl = case trans (sym store) unlocks of λ ()

  -- A store that overwrites what an access saw or wrote had not arrived when that was made.
  still-pending : ∀ {x y} → Accesses x → Stores y → address x ≡ address y →
    arrival x < arrival y → x < arrival y
  still-pending (inl load) store same later =
    not-above λ arrived → opposed later (reads-newest store load (sym same) (inl arrived))
  still-pending (inr first) _ _ later = <-trans (arrives-later first) later

  -- A thread sees its own stores to an address in order.
  coherent : ∀ {x y} → Stores x → Accesses y → address x ≡ address y → x precedes y →
    arrival x ≤ arrival y
  coherent store (inl load) same order = reads-newest store load same (inr order)
  coherent store (inr second) same order = <⇒≤ (arrives-in-order store second order (inr same))
